#include "ui/document/map_editor.h"

#include "planner/base/numbers.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/model/limits.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"
#include "ui/common/saved_machines.h"
#include "ui/document/shape_edits.h"

namespace canopy {

MapPatch::CellState MapPatch::CellState::of(const Terrain& terrain, Cell cell)
{
    const unsigned walls =
        (terrain.hasWall(cell, East) ? bitOf(East) : 0) | (terrain.hasWall(cell, South) ? bitOf(South) : 0);
    CellState state{
        cell, terrain.weight(cell), {}, static_cast<std::uint8_t>(walls), terrain.givenStepWeightsAt(cell)};
    for (int corner = 0; corner < 4; ++corner)
        state.corners[corner] = terrain.ground(cornerOf(cell, corner));
    return state;
}

void MapPatch::CellState::applyTo(Terrain& terrain) const
{
    terrain.setWeight(cell, weight);
    for (int corner = 0; corner < 4; ++corner)
        terrain.setGround(cornerOf(cell, corner), corners[corner]);
    for (const Heading side : {East, South})
        terrain.setWall(cell, side, (walls & bitOf(side)) != 0);
    for (const auto& [step, given] : terrain.givenStepWeightsAt(cell))
        terrain.setStepWeight(step.first, step.second, std::nullopt);
    for (const auto& [step, given] : steps)
        terrain.setStepWeight(step.first, step.second, given);
}

void MapPatch::append(const MapPatch& later)
{
    m_cells.insert(m_cells.end(), later.m_cells.begin(), later.m_cells.end());
    if (!m_shapes)
        m_shapes = later.m_shapes;
    if (!m_robots)
        m_robots = later.m_robots;
}

void MapPatch::flip(Map& map)
{
    std::reverse(m_cells.begin(), m_cells.end());
    for (CellState& state : m_cells)
        std::exchange(state, CellState::of(*map.raster(), state.cell)).applyTo(*map.raster());
    if (m_shapes)
        map.setShapes(std::exchange(*m_shapes, map.shapes()));
    if (m_robots)
        map.robots.swap(*m_robots);
}

MapEditor::MapEditor(Map& map, MapPatch& patch) : m_map(map), m_patch(patch)
{
    if (map.isSite())
        return;
    for (const Robot& robot : map.robots) {
        m_starts.emplace(robot.cell(), robot.fixedStart());
        if (const auto dock = robot.dockSubcell())
            m_starts.emplace(cellOf(*dock), dock);
    }
}

template <typename Change>
void MapEditor::changeCell(Cell cell, const Change& change)
{
    if (!m_map.raster()->contains(cell))
        return;
    const auto before = MapPatch::CellState::of(*m_map.raster(), cell);
    change(*m_map.raster());
    const bool recorded = !m_patch.m_cells.empty() && m_patch.m_cells.back().cell == cell;
    if (!recorded && before != MapPatch::CellState::of(*m_map.raster(), cell))
        m_patch.m_cells.push_back(before);
}

void MapEditor::changeShapes(NamedShapes shapes)
{
    if (shapes == m_map.shapes())
        return;
    if (!m_patch.m_shapes)
        m_patch.m_shapes = m_map.shapes();
    m_map.setShapes(std::move(shapes));
}

void MapEditor::paintShape(const Shapes& area, Role role)
{
    changeShapes(shapesAfterPainting(m_map, area, role));
}

void MapEditor::paintSlowness(const Shapes& area, double slowness)
{
    changeShapes(shapesAfterSlowing(m_map, area, slowness));
}

void MapEditor::eraseShapes(const Shapes& area)
{
    changeShapes(shapesAfterErasing(m_map, area));
}

std::vector<Robot>& MapEditor::changeRobots()
{
    if (!m_patch.m_robots)
        m_patch.m_robots = m_map.robots;
    return m_map.robots;
}

bool MapEditor::isUnderARobot(Subcell at) const
{
    if (m_map.isSite()) {
        const double reach =
            m_map.keptRadius() + sideMargin(m_map) + m_map.frame->subcellSize / std::numbers::sqrt2;
        const Position centre = m_map.centreOf(at);
        return std::any_of(m_map.robots.begin(), m_map.robots.end(), [&](const Robot& robot) {
            return std::min(distance(m_map.startOf(robot), centre), distance(m_map.dockOf(robot), centre)) <
                   reach;
        });
    }
    const auto [first, end] = m_starts.equal_range(cellOf(at));
    return std::any_of(first, end, [&](const auto& start) { return start.second.value_or(at) == at; });
}

void MapEditor::block(Subcell at, Ground ground)
{
    if ((ground != Ground::KeptOut || m_map.raster()->isFree(at)) && !isUnderARobot(at))
        changeCell(cellOf(at), [&](Terrain& terrain) { terrain.setGround(at, ground); });
}

void MapEditor::lay(Subcell at, double weight)
{
    changeCell(cellOf(at), [&](Terrain& terrain) {
        if (!terrain.isFree(at))
            terrain.setFree(at, true);
        terrain.setWeight(cellOf(at), weight);
        for (const Heading heading : kHeadings)
            terrain.setStepWeight(at, neighbour(at, heading), std::nullopt);
    });
}

void MapEditor::setStepWeight(Subcell from, Subcell to, double weight)
{
    changeCell(cellOf(from), [&](Terrain& terrain) {
        for (const Heading heading : kHeadings)
            if (neighbour(from, heading) == to && terrain.isFree(from) && terrain.canStep(from, heading))
                terrain.setStepWeight(from, to, weight);
    });
}

void MapEditor::setRequired(Subcell at, bool required)
{
    if (m_map.raster()->isFree(at))
        changeCell(cellOf(at), [&](Terrain& terrain) {
            terrain.setGround(at, required ? Ground::Required : Ground::Passable);
        });
}

void MapEditor::setWall(Cell cell, Heading side, bool wall)
{
    changeCell(std::min(cell, neighbour(cell, side)), [&](Terrain& terrain) {
        if (terrain.contains(cell))
            terrain.setWall(cell, side, wall);
    });
}

std::optional<Robot> MapEditor::settled(Robot robot) const
{
    const std::optional<Spot> start =
        m_map.isMixed() ? m_map.kind().settled(withOneMachine(m_map, robot.machine), robot.start)
                        : m_map.kind().settled(m_map, robot.start);
    if (!start)
        return std::nullopt;
    robot.start = *start;
    return robot;
}

bool MapEditor::addRobot(const Robot& robot)
{
    Robot wanted = robot;
    wanted.machine = m_map.robots.empty() ? 0 : m_map.robots.back().machine;
    std::optional<Robot> added = settled(wanted);
    if (!added || sizeOf(m_map.robots) >= limits::kRobots)
        return false;
    // A new robot is of the same make as the last, and the first of a saved machine has its battery.
    if (!m_map.robots.empty()) {
        const Robot& last = m_map.robots.back();
        added->speed = last.speed;
        added->endurance = last.endurance;
        added->rechargeTime = last.rechargeTime;
        added->tank = last.tank;
        added->refillTime = last.refillTime;
        added->returns = last.returns;
    } else if (const auto machine = SavedMachines::find(m_map.vehicle().name)) {
        applyVehicleBattery(*added, *machine);
    }
    changeRobots().push_back(*added);
    return true;
}

void MapEditor::moveRobot(int index, const Robot& to)
{
    Robot wanted = m_map.robots[index];
    wanted.start = to.start;
    if (const auto moved = settled(wanted); moved && *moved != m_map.robots[index])
        changeRobots()[index] = *moved;
}

void MapEditor::moveDock(int index, Position place)
{
    const std::optional<Spot> dock = m_map.kind().settled(*RobotsMap(m_map, index), m_map.spotAt(place));
    if (!dock)
        return;
    Robot robot = m_map.robots[index];
    robot.dock = dock;
    robot.unknown.erase("dock");
    setRobot(index, robot);
}

void MapEditor::setRobot(int index, const Robot& robot)
{
    if (robot == m_map.robots[index])
        return;
    std::vector<Robot>& robots = changeRobots();
    robots[index] = robot;
    for (Robot& other : robots)
        if (other.speed.has_value() != robot.speed.has_value())
            other.speed = robot.speed ? std::optional(1 / m_map.kind().paceOf(m_map, other)) : std::nullopt;
}

void MapEditor::removeRobot(int index)
{
    std::vector<Robot>& robots = changeRobots();
    robots.erase(robots.begin() + index);
}

} // namespace canopy
