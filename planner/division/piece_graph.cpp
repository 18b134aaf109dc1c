#include "planner/division/piece_graph.h"

#include <numeric>
#include <set>

namespace canopy {
namespace {

/// There are about this many pieces for each robot, within these limits.
constexpr int kPiecesPerRobot = 30;
constexpr int kFewestPieces = 60;
constexpr int kMostPieces = 2000;
/// As shares of a piece's aim: a group grows while it is lighter than the first, to at most the second. One
/// that is lighter than the third joins a neighbour in any case.
constexpr double kGrowsBelow = 0.75;
constexpr double kHeaviestPiece = 1.5;
constexpr double kLightestPiece = 0.3;
/// In tool widths: a piece does not reach across a wider gap.
constexpr double kWidestGapInPiece = 4;

/// With a turn and half a step at each end at which its lane or lap does not go on.
double secondsOf(const SiteRoadmap& site, const CostModel& costs, Place place)
{
    const bool follows = place > site.firstSweep() && site.entryOf(place) == site.entryOf(place - 1);
    const bool goesOn = place + 2 < site.vertexCount() && site.entryOf(place + 2) == site.entryOf(place + 1);
    const int ends = (follows ? 0 : 1) + (goesOn ? 0 : 1);
    return costs.slowestPace() * (site.weight(place) + ends * (site.typicalStep() + site.halfTurn()) / 2) +
           (costs.vehicle().steers() ? 0 : costs.turning(site.turnsOf(place) + ends));
}

struct SweepGroup {
    std::vector<int> sweeps{};
    double seconds = 0;
    std::map<int, double> ties{}; ///< By other group.
};

void mergeGroups(std::vector<SweepGroup>& groups, int from, int into)
{
    const SweepGroup gone = std::exchange(groups[from], {});
    std::ranges::copy(gone.sweeps, std::back_inserter(groups[into].sweeps));
    groups[into].seconds += gone.seconds;
    for (const auto& [other, tie] : gone.ties) {
        groups[other].ties.erase(from);
        if (other != into)
            groups[other].ties[into] = groups[into].ties[other] += tie;
    }
}

/// The lightest group joins the neighbour to which it is tied most closely, again and again. Few ties pass
/// through a door and a lane's are strong, so rooms and lanes tend to stay whole.
std::vector<SweepGroup> groupSweeps(const SiteRoadmap& site, const SweepNeighbours& neighbours,
                                    const CostModel& costs)
{
    std::vector<SweepGroup> groups(neighbours.sweepCount());
    std::set<std::pair<double, int>> lightestFirst;
    double total = 0;
    for (int sweep = site.firstSweep() / 2; sweep < sizeOf(groups); ++sweep) {
        groups[sweep] = {{sweep}, secondsOf(site, costs, 2 * sweep)};
        for (const SweepNeighbours::Neighbour& near : neighbours.of(sweep))
            if (near.gap <= kWidestGapInPiece * site.typicalStep())
                groups[sweep].ties[near.sweep] = near.tie;
        lightestFirst.emplace(groups[sweep].seconds, sweep);
        total += groups[sweep].seconds;
    }
    const double aim = total / std::clamp(kPiecesPerRobot * site.robotCount(), kFewestPieces, kMostPieces);
    while (!lightestFirst.empty() && lightestFirst.begin()->first < kGrowsBelow * aim) {
        const auto [seconds, group] = lightestFirst.extract(lightestFirst.begin()).value();
        std::pair<double, int> closest{0, -1};
        for (const auto& [other, tie] : groups[group].ties)
            if (seconds + groups[other].seconds <= kHeaviestPiece * aim || seconds < kLightestPiece * aim)
                closest = std::max(closest, {tie / std::sqrt(groups[other].seconds), other});
        if (const int into = closest.second; into >= 0) {
            lightestFirst.erase({groups[into].seconds, into});
            mergeGroups(groups, group, into);
            lightestFirst.emplace(groups[into].seconds, into);
        }
    }
    std::erase_if(groups, [](const SweepGroup& group) { return group.sweeps.empty(); });
    return groups;
}

Position middleOf(const SiteRoadmap& site, const std::vector<int>& sweeps)
{
    const auto middle = [&](int sweep) {
        const Polyline& line = site.sweepOf(2 * sweep).line;
        return between(line[line.size() / 2 - 1], line[line.size() / 2], 0.5);
    };
    Position sum;
    for (const int sweep : sweeps)
        sum = sum + middle(sweep);
    const Position mean = 1.0 / sizeOf(sweeps) * sum;
    return middle(std::ranges::min(sweeps, {}, [&](int sweep) { return distance(middle(sweep), mean); }));
}

} // namespace

PieceGraph::PieceGraph(const SiteRoadmap& site, const SweepNeighbours& neighbours, const CostModel& costs)
    : m_sweepCount(neighbours.sweepCount())
{
    std::vector<int> pieceOf(m_sweepCount, -1);
    std::set<int> regionsWithLaps;
    for (SweepGroup& group : groupSweeps(site, neighbours, costs)) {
        Piece& piece = m_pieces.emplace_back(Piece{std::move(group.sweeps), group.seconds});
        piece.middle = middleOf(site, piece.sweeps);
        for (const int sweep : piece.sweeps) {
            pieceOf[sweep] = vertexCount() - 1;
            piece.hasLap = piece.hasLap || site.sweepOf(2 * sweep).isLap;
        }
        if (piece.hasLap)
            regionsWithLaps.insert(site.regionOf(2 * piece.sweeps.front()));
    }
    m_hasLaps = true;
    for (int robot = 0; robot < site.robotCount(); ++robot) {
        const int sweep = neighbours.approachOf(robot).sweep;
        m_roots.push_back(sweep >= 0 ? pieceOf[sweep] : vertexCount());
        if (sweep < 0)
            m_pieces.push_back({.middle = site.entryOf(SiteRoadmap::startOf(robot))});
        m_hasLaps = m_hasLaps && regionsWithLaps.contains(site.regionOf(SiteRoadmap::startOf(robot)));
    }
    addEdges(neighbours, pieceOf, costs.slowestPace());
}

void PieceGraph::addEdges(const SweepNeighbours& neighbours, const std::vector<int>& pieceOf, double pace)
{
    std::map<std::pair<int, int>, Joint> joints;
    for (int sweep = 0; sweep < m_sweepCount; ++sweep) {
        for (const SweepNeighbours::Neighbour& near : neighbours.of(sweep)) {
            if (const std::pair ends(pieceOf[sweep], pieceOf[near.sweep]); ends.first < ends.second) {
                Joint& joint =
                    joints.try_emplace(ends, Joint{ends.first, ends.second, 0, near.gap}).first->second;
                joint.border += near.tie;
                joint.gap = std::min(joint.gap, near.gap);
            }
        }
    }
    reserveEdgeNumbers(sizeOf(joints));
    double spans = 0;
    for (auto& [ends, joint] : joints) {
        const int edge = sizeOf(m_joints);
        joint.span = std::max(joint.gap, distance(piece(joint.tail).middle, piece(joint.head).middle));
        spans += joint.span;
        m_joints.push_back(joint);
        m_pieces[joint.tail].links.push_back({joint.head, edge});
        m_pieces[joint.head].links.push_back({joint.tail, edge});
        addEdge(edge, std::midpoint(weight(joint.tail), weight(joint.head)) + 2 * pace * joint.gap);
    }
    m_spacing = spans > 0 ? spans / sizeOf(joints) : 1;
}

} // namespace canopy
