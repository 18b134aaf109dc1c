#include "planner/search/cells/cell_annealer.h"

#include "planner/base/assertions.h"
#include "planner/search/cells/moves/branch_hand_over.h"
#include "planner/search/cells/moves/hand_over.h"
#include "planner/search/cells/moves/lane_flip.h"

namespace canopy {
namespace {

/// Of the moves in which a robot gains a vertex, the share in which the present owner keeps it too.
constexpr double kShareChance = 0.25;
/// Where lanes are modelled, the share of moves that only flip one.
constexpr double kLaneFlipChance = 0.2;

/// How many vertices are looked at to find out what a giver would lose touch with. A few are usually enough,
/// but now and then a long look finds a whole wing to hand over.
constexpr int kShortLook = 24;
constexpr int kLongLook = 400;
constexpr double kLongLookChance = 0.03;

} // namespace

CellAnnealer::CellAnnealer(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                           const CellSchedule& schedule, Random& random, std::optional<LaneModel> lanes)
    : m_cover(graph, sets, freedom, schedule, std::move(lanes)), m_temperatures(schedule.temperature),
      m_random(random), m_branches(graph)
{
}

VertexSets CellAnnealer::run(const Effort& effort, double target)
{
    const Record start = m_cover.record();
    const int batchSize = m_cover.balance().batchSize();
    bool mayForgetStart = !m_cover.hasLanes();
    for (Progress progress(effort);
         !progress.isOver() && !m_cover.border().empty() && clearlyLess(target, m_cover.record().heaviest);
         progress.advance(batchSize)) {
        if (progress.share() > kForgetStartAfter && std::exchange(mayForgetStart, false) &&
            !m_cover.record().beats(start))
            m_cover.keepAsBest();
        m_temperature = m_temperatures.at(progress.share()) * m_cover.graph().unit();
        m_cover.reprice(progress);
        for (int move = 0; move < batchSize && !m_cover.border().empty(); ++move)
            tryRandomMove();
    }
    assert(m_cover.isConsistent());
    return m_cover.bestSets();
}

void CellAnnealer::tryRandomMove()
{
    const Ownership& owners = m_cover.owners();
    const Freedom& freedom = m_cover.freedom();
    const int borderIndex = m_random.below(sizeOf(m_cover.border()));
    const int vertex = m_cover.border()[borderIndex];
    if (m_cover.hasLanes() && m_random.chance(kLaneFlipChance)) {
        if (owners.count(vertex) == 1)
            applyIfAffordable(LaneFlip(m_cover, vertex), drawAllowance());
        return;
    }

    // A robot beside the vertex gains it, or drops it if it already shares it.
    const auto arcs = m_cover.graph().arcsOf(vertex);
    const int beside = arcs.empty() ? vertex : arcs[m_random.below(sizeOf(arcs))].to;
    const int robot = owners.randomOwner(beside, m_random);
    if (freedom.moves(robot) && !owners.has(vertex, robot)) {
        if (freedom.mayGain(vertex, robot))
            tryHandOver({vertex,
                         m_random.chance(kShareChance) ? kNobody : owners.randomOwner(vertex, m_random),
                         robot});
    } else if (freedom.moves(robot) && owners.count(vertex) > 1) {
        tryHandOver({vertex, robot, kNobody});
    } else {
        m_cover.dropIfInterior(borderIndex);
    }
}

void CellAnnealer::tryHandOver(HandOver move)
{
    if (!move.isAllowed(m_cover))
        return;
    const Ownership& owners = m_cover.owners();
    const double allowance = drawAllowance();
    move.flipsLane =
        m_cover.hasLanes() && move.from != kNobody && owners.count(move.vertex) == 1 && m_random.coinFlip();
    if (move.price(m_cover) > allowance)
        return;
    if (move.from != kNobody) {
        const int look = m_random.chance(kLongLookChance) ? kLongLook : kShortLook;
        if (!m_branches.find(owners, move.from, move.vertex, look))
            return;
        if (!m_branches.branch().empty()) {
            while (move.to == kNobody || move.to == move.from)
                move.to = owners.randomOwner(move.vertex, m_random);
            return applyIfAffordable(
                BranchHandOver(m_cover, move.vertex, m_branches.branch(), move.from, move.to), allowance);
        }
    }
    move.apply(m_cover);
    m_cover.noteState();
}

} // namespace canopy
