#include "planner/search/cells/cell_annealer.h"

namespace canopy {
namespace {

constexpr int kNobody = -1;

/// Most removals are settled within a few vertices; now and then a long look finds a whole wing to hand over.
constexpr int kShortLook = 24;
constexpr int kLongLook = 400;
constexpr double kLongLookChance = 0.03;
constexpr double kShareChance = 0.25;
constexpr double kTurnLaneChance = 0.2;

} // namespace

CellAnnealer::CellAnnealer(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                           const CellSchedule& schedule, Random& random, std::optional<LaneModel> lanes)
    : m_graph(graph), m_freedom(freedom), m_schedule(schedule), m_random(random), m_lanes(std::move(lanes)),
      m_owners(graph.vertexCount(), sets),
      m_balance(m_lanes ? m_lanes->loads : freedom.counted(graph.loadsOf(sets)), schedule.pricing,
                graph.unit()),
      m_branches(graph), m_perimeterCost(schedule.perimeterCost * graph.unit() / graph.blockSide),
      m_inBorder(graph.vertexCount())
{
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        if (!isInterior(vertex))
            watch(vertex);
}

VertexSets CellAnnealer::run(const Effort& effort, double target)
{
    keepAsBest();
    const Record start = m_record;
    bool wandering = !m_lanes;
    for (Pace pace(effort);
         pace.progress() < 1 && !m_border.empty() && clearlyLess(target, m_record.heaviest);
         pace.advance(m_balance.batchSize())) {
        // A run that cannot beat its start still returns something new, for the next run to go on from.
        if (pace.progress() > 0.5 && std::exchange(wandering, false) && !m_record.beats(start))
            keepAsBest();
        m_temperature = m_schedule.temperature.at(pace.progress()) * m_graph.unit();
        m_balance.reprice(pace);
        for (int move = m_balance.batchSize(); move > 0 && !m_border.empty(); --move)
            propose();
    }
    return best().sets();
}

void CellAnnealer::propose()
{
    const int slot = m_random.below(sizeOf(m_border));
    const int vertex = m_border[slot];
    const auto arcs = m_graph.arcsOf(vertex);
    if (m_lanes && m_random.chance(kTurnLaneChance))
        return tryTurnLane(vertex);

    const int beside = arcs.empty() ? vertex : arcs[m_random.below(sizeOf(arcs))].to;
    const int robot = m_owners.randomOwner(beside, m_random);
    if (m_freedom.moves(robot) && !m_owners.has(vertex, robot)) {
        if (m_freedom.mayGain(vertex, robot))
            tryHandOver(vertex,
                        m_random.chance(kShareChance) ? kNobody : m_owners.randomOwner(vertex, m_random),
                        robot);
    } else if (m_freedom.moves(robot) && m_owners.count(vertex) > 1) {
        tryHandOver(vertex, robot, kNobody);
    } else if (isInterior(vertex)) {
        m_inBorder[vertex] = false;
        m_border[slot] = m_border.back();
        m_border.pop_back();
    }
}

void CellAnnealer::tryHandOver(int vertex, int from, int to)
{
    if (from != kNobody &&
        (vertex == m_graph.roots[from] || !m_freedom.moves(from) || m_freedom.isAnchor(vertex, from)))
        return;
    const double allowed = allowance();
    const Delta loss = from == kNobody ? Delta{} : holding(vertex, from);
    // The sole owner of a vertex chooses its direction.
    const bool turns = m_lanes && from != kNobody && m_owners.count(vertex) == 1 && m_random.chance(0.5);
    const auto turn = [&] {
        if (turns)
            m_lanes->vertical[vertex] ^= 1U;
    };
    turn();
    const Delta gain = to == kNobody ? Delta{} : holding(vertex, to);
    turn();
    if (cost(from, loss, -1) + cost(to, gain, 1) > allowed)
        return;
    if (from != kNobody) {
        if (!m_branches.find(m_owners, from, vertex,
                             m_random.chance(kLongLookChance) ? kLongLook : kShortLook))
            return;
        if (!m_branches.branch().empty())
            return tryBranch(vertex, from, to, allowed);
        change(vertex, from, false);
    }
    turn();
    if (to != kNobody)
        change(vertex, to, true);
    noteState();
}

void CellAnnealer::tryBranch(int vertex, int from, int to, double allowance)
{
    while (to == kNobody || to == from)
        to = m_owners.randomOwner(vertex, m_random);
    const std::vector<int>& branch = m_branches.branch();
    const bool othersHoldIt =
        std::all_of(branch.begin(), branch.end(), [&](int v) { return m_owners.count(v) > 1; });
    const auto gains = [&](int member) {
        return (member == vertex || !othersHoldIt) && !m_owners.has(member, to);
    };

    double lost = m_graph.weights[vertex];
    double gained = gains(vertex) ? lost : 0;
    for (const int member : branch) {
        if ((gains(member) && !m_freedom.mayGain(member, to)) || m_freedom.isAnchor(member, from))
            return;
        lost += m_graph.weights[member];
        gained += gains(member) ? m_graph.weights[member] : 0;
    }
    if (m_balance.cost(from, -lost) + m_balance.cost(to, gained) > allowance)
        return;
    const auto handOver = [&](int member) {
        const bool gain = gains(member);
        change(member, from, false);
        if (gain)
            change(member, to, true);
    };
    handOver(vertex);
    std::for_each(branch.begin(), branch.end(), handOver);
    noteState();
}

void CellAnnealer::tryTurnLane(int vertex)
{
    if (m_owners.count(vertex) > 1)
        return;
    const int robot = m_owners.owner(vertex);
    const Delta before = holding(vertex, robot);
    m_lanes->vertical[vertex] ^= 1U;
    const Delta after = holding(vertex, robot);
    const Delta delta{after.load - before.load, after.shape - before.shape};
    if (cost(robot, delta, 1) > allowance()) {
        m_lanes->vertical[vertex] ^= 1U;
        return;
    }
    m_balance.add(robot, delta.load);
    m_tieBreaker += delta.load + delta.shape;
    for (const auto& arc : m_graph.arcsOf(vertex))
        watch(arc.to);
    noteState();
}

CellAnnealer::Delta CellAnnealer::holding(int vertex, int robot) const
{
    int perimeter = 0;
    int lanes = 1;
    for (const auto& arc : m_graph.arcsOf(vertex)) {
        if (!m_owners.has(arc.to, robot)) {
            perimeter += arc.border;
            continue;
        }
        perimeter -= arc.border;
        if (m_lanes && m_lanes->vertical[vertex] == (arc.side & 1) &&
            m_lanes->vertical[arc.to] == (arc.side & 1))
            --lanes;
    }
    Delta delta{m_graph.weights[vertex], perimeter * m_perimeterCost};
    if (m_lanes) {
        delta.load += lanes * m_lanes->laneTime;
        delta.shape += lanes * m_schedule.laneCost * m_graph.unit();
    }
    return delta;
}

double CellAnnealer::cost(int robot, const Delta& delta, double sign) const
{
    return robot == kNobody ? 0 : m_balance.cost(robot, sign * delta.load) + sign * delta.shape;
}

double CellAnnealer::allowance()
{
    return m_temperature * m_random.exponential();
}

void CellAnnealer::change(int vertex, int robot, bool add)
{
    const Delta delta = holding(vertex, robot);
    const double sign = add ? 1 : -1;
    m_balance.add(robot, sign * delta.load);
    m_tieBreaker += sign * (delta.load + delta.shape);
    if (add)
        m_owners.add(vertex, robot);
    else
        m_owners.remove(vertex, robot);
    if (!m_bestCopy)
        m_sinceBest.push_back({vertex, robot, add});
    watch(vertex);
    for (const auto& arc : m_graph.arcsOf(vertex))
        watch(arc.to);
}

void CellAnnealer::watch(int vertex)
{
    if (!m_inBorder[vertex])
        m_border.push_back(vertex);
    m_inBorder[vertex] = true;
}

bool CellAnnealer::isInterior(int vertex) const
{
    const auto arcs = m_graph.arcsOf(vertex);
    const int owner = m_owners.owner(vertex);
    return m_owners.count(vertex) == 1 && std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
               const int other = m_owners.owner(arc.to);
               return m_owners.count(arc.to) == 1 && (other == owner || !m_freedom.moves(other)) &&
                      (!m_lanes || m_lanes->vertical[arc.to] == m_lanes->vertical[vertex]);
           });
}

void CellAnnealer::noteState()
{
    if (Record{m_balance.heaviest(), m_tieBreaker}.beats(m_record)) {
        keepAsBest();
    } else if (sizeOf(m_sinceBest) > m_graph.vertexCount()) {
        m_bestCopy = best();
        m_sinceBest.clear();
    }
}

void CellAnnealer::keepAsBest()
{
    m_record = {m_balance.heaviest(), m_tieBreaker};
    m_sinceBest.clear();
    m_bestCopy.reset();
}

Ownership CellAnnealer::best() const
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

} // namespace canopy
