#include "ui/document/map_editor.h"

#include "planner/base/numbers.h"
#include "planner/model/limits.h"

namespace canopy {

MapPatch::CellState MapPatch::CellState::of(const Terrain& terrain, Cell cell)
{
    const unsigned walls =
        (terrain.hasWall(cell, East) ? bitOf(East) : 0) | (terrain.hasWall(cell, South) ? bitOf(South) : 0);
    return {cell, terrain.weight(cell), static_cast<std::uint8_t>(terrain.freeCorners(cell)),
            static_cast<std::uint8_t>(walls)};
}

void MapPatch::CellState::applyTo(Terrain& terrain) const
{
    terrain.setWeight(cell, weight);
    for (int corner = 0; corner < 4; ++corner)
        terrain.setFree(cornerOf(cell, corner), (freeCorners & (1U << corner)) != 0);
    for (const Heading side : {East, South})
        terrain.setWall(cell, side, (walls & bitOf(side)) != 0);
}

void MapPatch::append(const MapPatch& later)
{
    m_cells.insert(m_cells.end(), later.m_cells.begin(), later.m_cells.end());
    if (!m_robots)
        m_robots = later.m_robots;
}

void MapPatch::flip(Map& map)
{
    std::reverse(m_cells.begin(), m_cells.end());
    for (CellState& state : m_cells)
        std::exchange(state, CellState::of(map.terrain, state.cell)).applyTo(map.terrain);
    if (m_robots)
        map.robots.swap(*m_robots);
}

MapEditor::MapEditor(Map& map, MapPatch& patch) : m_map(map), m_patch(patch)
{
    for (const Robot& robot : map.robots)
        m_starts.emplace(robot.cell, robot.fixedStart);
}

template <typename Change>
void MapEditor::changeCell(Cell cell, const Change& change)
{
    if (!m_map.terrain.contains(cell))
        return;
    const auto before = MapPatch::CellState::of(m_map.terrain, cell);
    change(m_map.terrain);
    const bool recorded = !m_patch.m_cells.empty() && m_patch.m_cells.back().cell == cell;
    if (!recorded && before != MapPatch::CellState::of(m_map.terrain, cell))
        m_patch.m_cells.push_back(before);
}

std::vector<Robot>& MapEditor::changeRobots()
{
    if (!m_patch.m_robots)
        m_patch.m_robots = m_map.robots;
    return m_map.robots;
}

void MapEditor::block(Subcell at)
{
    for (auto [start, end] = m_starts.equal_range(cellOf(at)); start != end; ++start)
        if (start->second.value_or(at) == at)
            return;
    changeCell(cellOf(at), [&](Terrain& terrain) { terrain.setFree(at, false); });
}

void MapEditor::lay(Subcell at, double weight)
{
    changeCell(cellOf(at), [&](Terrain& terrain) {
        terrain.setFree(at, true);
        terrain.setWeight(cellOf(at), weight);
    });
}

void MapEditor::setWall(Cell cell, Heading side, bool wall)
{
    changeCell(std::min(cell, neighbour(cell, side)), [&](Terrain& terrain) {
        if (terrain.contains(cell))
            terrain.setWall(cell, side, wall);
    });
}

bool MapEditor::addRobot(const Robot& robot)
{
    if (m_map.startsOf(robot).empty() || sizeOf(m_map.robots) >= limits::kRobots)
        return false;
    changeRobots().push_back(robot);
    return true;
}

void MapEditor::moveRobot(int index, const Robot& to)
{
    Robot moved = m_map.robots[index];
    moved.cell = to.cell;
    moved.fixedStart = to.fixedStart;
    if (!m_map.startsOf(moved).empty() && moved != m_map.robots[index])
        changeRobots()[index] = std::move(moved);
}

void MapEditor::removeRobot(int index)
{
    std::vector<Robot>& robots = changeRobots();
    robots.erase(robots.begin() + index);
}

} // namespace canopy
