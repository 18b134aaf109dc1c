#include "planner/search/cells/cell_cover.h"

#include "planner/base/assertions.h"
#include "planner/graph/disjoint_sets.h"

namespace canopy {

CellCover::CellCover(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                     const CellSchedule& schedule, std::optional<LaneModel> lanes)
    : m_graph(graph), m_freedom(freedom), m_lanes(std::move(lanes)), m_owners(graph.vertexCount(), sets),
      m_balance(m_lanes ? m_lanes->loads : freedom.counted(graph.loadsOf(sets)), schedule.pricing,
                graph.unit()),
      m_perimeterCost(schedule.perimeterCost * graph.unit() / graph.blockSide),
      m_laneCost(schedule.laneCost * graph.unit()), m_inBorder(graph.vertexCount())
{
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        if (!isInterior(vertex))
            addToBorder(vertex);
    keepAsBest();
    if (kAssertionsEnabled)
        for (const double modelled : recomputedLoads())
            m_loadOffsets.push_back(m_balance.load(sizeOf(m_loadOffsets)) - modelled);
}

CellCover::Effect CellCover::effectOf(int vertex, int robot, bool flipped) const
{
    const bool vertical = m_lanes && (m_lanes->vertical[vertex] != 0) != flipped;
    int perimeter = 0;
    // By itself the vertex is a lane. Each neighbour that continues it merges two lanes into one.
    int lanes = 1;
    for (const auto& arc : m_graph.arcsOf(vertex)) {
        if (!m_owners.has(arc.to, robot)) {
            perimeter += arc.border;
            continue;
        }
        perimeter -= arc.border;
        if (m_lanes && isVertical(arc.side) == vertical && (m_lanes->vertical[arc.to] != 0) == vertical)
            --lanes;
    }
    Effect effect{m_graph.load(vertex, robot), perimeter * m_perimeterCost};
    if (m_lanes) {
        effect.load += lanes * m_lanes->laneTime;
        effect.shapeCost += lanes * m_laneCost;
    }
    return effect;
}

void CellCover::change(int vertex, int robot, bool adding)
{
    assert(m_owners.has(vertex, robot) != adding);
    const Effect effect = effectOf(vertex, robot);
    const double sign = adding ? 1 : -1;
    m_balance.add(robot, sign * effect.load);
    m_tieBreaker += sign * (effect.load + effect.shapeCost);
    if (adding)
        m_owners.add(vertex, robot);
    else
        m_owners.remove(vertex, robot);
    if (!m_bestCopy)
        m_sinceBest.push_back({vertex, robot, adding});
    addToBorder(vertex);
    for (const auto& arc : m_graph.arcsOf(vertex))
        addToBorder(arc.to);
}

void CellCover::flipOwnedLane(int vertex, const Effect& difference)
{
    assert(m_owners.count(vertex) == 1);
    m_lanes->vertical[vertex] ^= 1U;
    m_balance.add(m_owners.owner(vertex), difference.load);
    m_tieBreaker += difference.load + difference.shapeCost;
    for (const auto& arc : m_graph.arcsOf(vertex))
        addToBorder(arc.to);
}

void CellCover::dropIfInterior(int index)
{
    if (!isInterior(m_border[index]))
        return;
    m_inBorder[m_border[index]] = false;
    m_border[index] = m_border.back();
    m_border.pop_back();
}

void CellCover::addToBorder(int vertex)
{
    if (!m_inBorder[vertex])
        m_border.push_back(vertex);
    m_inBorder[vertex] = true;
}

bool CellCover::isInterior(int vertex) const
{
    const auto arcs = m_graph.arcsOf(vertex);
    const int owner = m_owners.owner(vertex);
    return m_owners.count(vertex) == 1 && std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
               const int other = m_owners.owner(arc.to);
               return m_owners.count(arc.to) == 1 && (other == owner || !m_freedom.moves(other)) &&
                      (!m_lanes || m_lanes->vertical[arc.to] == m_lanes->vertical[vertex]);
           });
}

void CellCover::noteState()
{
    if (Record{m_balance.heaviest(), m_tieBreaker}.beats(m_record)) {
        keepAsBest();
    } else if (sizeOf(m_sinceBest) > m_graph.vertexCount()) {
        m_bestCopy = bestOwners();
        m_sinceBest.clear();
    }
}

void CellCover::keepAsBest()
{
    m_record = {m_balance.heaviest(), m_tieBreaker};
    m_sinceBest.clear();
    m_bestCopy.reset();
}

Ownership CellCover::bestOwners() const
{
    Ownership owners = m_bestCopy ? *m_bestCopy : m_owners;
    for (auto undone = m_sinceBest.rbegin(); undone != m_sinceBest.rend(); ++undone) {
        if (undone->added)
            owners.remove(undone->vertex, undone->robot);
        else
            owners.add(undone->vertex, undone->robot);
    }
    return owners;
}

std::vector<double> CellCover::recomputedLoads() const
{
    const VertexSets sets = m_owners.sets();
    std::vector<double> loads = m_graph.loadsOf(sets);
    for (int robot = 0; m_lanes && robot < sizeOf(sets); ++robot) {
        for (const int vertex : sets[robot]) {
            // Each lane is counted at its first cell, which has no predecessor to the north or the west.
            const Heading back = m_lanes->vertical[vertex] != 0 ? North : West;
            const auto arcs = m_graph.arcsOf(vertex);
            if (std::none_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
                    return arc.side == back && m_owners.has(arc.to, robot) &&
                           m_lanes->vertical[arc.to] == m_lanes->vertical[vertex];
                }))
                loads[robot] += m_lanes->laneTime;
        }
    }
    return loads;
}

bool CellCover::isConsistent() const
{
    // Rounding errors add up over millions of moves, each in proportion to the largest load.
    constexpr double kDrift = 1e-6;
    const std::vector<double> loads = recomputedLoads();
    const double tolerance = kDrift * std::max(m_graph.unit(), *std::max_element(loads.begin(), loads.end()));
    const VertexSets sets = m_owners.sets();
    for (int robot = 0; robot < sizeOf(sets); ++robot) {
        DisjointSets joined(m_graph.vertexCount());
        int pieces = sizeOf(sets[robot]);
        for (const int vertex : sets[robot])
            for (const auto& arc : m_graph.arcsOf(vertex))
                pieces -= m_owners.has(arc.to, robot) && joined.unite(vertex, arc.to) ? 1 : 0;
        if (pieces != 1 || !m_owners.has(m_graph.roots[robot], robot) ||
            std::abs(m_balance.load(robot) - m_loadOffsets[robot] - loads[robot]) > tolerance)
            return false;
    }
    for (int vertex = 0; vertex < m_graph.vertexCount(); ++vertex)
        if (m_owners.count(vertex) == 0)
            return false;
    return true;
}

} // namespace canopy
