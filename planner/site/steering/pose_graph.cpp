#include "planner/site/steering/pose_graph.h"

#include "planner/base/parallel.h"
#include "planner/site/steering/outline_poses.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <queue>

namespace canopy {
namespace {

constexpr double kEighthTurn = std::numbers::pi / 4;
/// The lattice has its points this many turning radii apart, or further to keep to about so many of them.
constexpr double kLatticeSpacing = 1.05;
constexpr double kMostLatticePoints = 500;
/// Links reach this many spacings, and at least this many radii.
constexpr double kReachInSpacings = 2.3;
constexpr double kReachInRadii = 3.5;
/// In radians: a link heads for a junction within this angle, and arrives within it.
constexpr double kWidestLinkAngle = 1.75;
constexpr int kTriesPerLinkSector = 3;
constexpr int kTriesPerExitSector = 2;

Poses placePoses(const Steering& steering, const Floor& floor, const std::vector<Ring>& outlines,
                 double angle, double spacing)
{
    Poses poses;
    const auto add = [&](const Pose& pose) {
        if (steering.fits(pose.at))
            poses.insert(poses.end(), {pose, pose.turnedRound()});
    };
    for (const Ring& ring : outlines)
        for (const OutlinePose& on : posesAlongOutline(ring, spacing, 0, steering.radius() / 4))
            add(on.pose);
    const Position along = unitVector(angle);
    const Box box = boxRound(movedShapes(floor.centreSpace(), [&](Position at) {
        return Position{dot(at, along), cross(along, at)};
    }));
    const auto countAlong = [&](double length) {
        return static_cast<int>(std::ceil(std::max(0.0, length) / spacing));
    };
    const Mesh lattice{box.low.x * along + box.low.y * Position{-along.y, along.x}, spacing,
                       countAlong(box.high.x - box.low.x), countAlong(box.high.y - box.low.y), along};
    for (const SampleRun& run : lattice.runsInside(floor.centreSpace()))
        for (int column = run.first; column < run.end; ++column)
            for (int eighth = 0; eighth < 4; ++eighth)
                add({lattice.fromSamples({column + 0.0, run.row + 0.0}), angle + eighth * kEighthTurn});
    return poses;
}

Polyline placesOfEven(const Poses& poses)
{
    Polyline places;
    for (int junction = 0; junction < sizeOf(poses); junction += 2)
        places.push_back(poses[junction].at);
    return places;
}

/// The two turns of a drive that goes straight from one pose to another: onto that line, and off it.
struct TwoTurns {
    double first;
    double second;

    TwoTurns(const Pose& from, const Pose& to, double way)
        : first(wrappedAngle(way - from.heading)), second(wrappedAngle(to.heading - way))
    {
    }

    /// About how far apart the poses must be, in radii, for a curve without a loop.
    double room() const
    {
        const auto [less, more] = std::minmax({std::sin(std::min(std::abs(first), 2 * kEighthTurn)),
                                               std::sin(std::min(std::abs(second), 2 * kEighthTurn))});
        return 2 * more + (first * second < 0 ? 2 * less : 0);
    }
    int eighths() const { return static_cast<int>(std::lround((first + second) / kEighthTurn)); }
};

} // namespace

PoseGraph::PoseGraph(Steering steering, const Floor& floor, const std::vector<Ring>& outlines, double angle,
                     int threads, const Deadline& deadline)
    : m_steering(std::move(steering)), m_angle(angle),
      m_spacing(std::max(kLatticeSpacing * m_steering.radius(),
                         std::sqrt(areaOf(floor.centreSpace()) / kMostLatticePoints))),
      m_reach(std::max(kReachInSpacings * m_spacing, kReachInRadii * m_steering.radius())),
      m_poses(placePoses(m_steering, floor, outlines, angle, m_spacing)),
      m_index(placesOfEven(m_poses), m_reach), m_links(m_poses.size())
{
    std::vector<std::vector<Exit>> onward(m_poses.size());
    parallelFor(junctionCount(), threads, [&](int junction, int) {
        deadline.check();
        onward[junction] = onwardFrom(junction);
    });
    for (int junction = 0; junction < junctionCount(); ++junction)
        for (Exit& exit : onward[junction])
            addLinks(junction, std::move(exit));
    findRegions();
}

/// For each amount of turning, the nearest junction that a plain curve leads to.
std::vector<PoseGraph::Exit> PoseGraph::onwardFrom(int junction) const
{
    const Pose& from = m_poses[junction];
    const double radius = m_steering.radius();
    std::vector<Exit> exits;
    // Sectors are numbered by eighths of a turn, from −8 to 8, and then these.
    constexpr int kSideStep = 9;
    constexpr int kThreePointTurn = 10;
    std::array<int, 2 * kThreePointTurn + 1> tries{};
    const auto triesIn = [&](int sector) -> int& { return tries.at(sector + kThreePointTurn); };
    const auto tryTo = [&](int other, int sector, Gears gears, double limit) {
        if (triesIn(sector)++ >= kTriesPerLinkSector)
            return;
        if (auto manoeuvre = m_steering.connect(from, m_poses[other], gears, limit)) {
            exits.push_back({from, other, std::move(*manoeuvre)});
            triesIn(sector) = kTriesPerLinkSector;
        }
    };
    const Position facing = from.facing();
    for (const auto& [apart, near] : m_index.within(from.at, m_reach)) {
        const Position offset = m_poses[std::size_t{2} * near].at - from.at;
        const bool mayShunt = m_steering.reverses() && apart < 2 * radius;
        if (!mayShunt && dot(facing, offset) < apart * std::cos(kWidestLinkAngle))
            continue;
        const double way = headingOf(offset);
        for (const int other : {2 * near, 2 * near + 1}) {
            const TwoTurns turns(from, m_poses[other], way);
            const bool stepsAside = turns.eighths() == 0 && std::abs(turns.first) > kCurveStep;
            const int sector = stepsAside ? (turns.first < 0 ? -kSideStep : kSideStep) : turns.eighths();
            if (!mayShunt && triesIn(sector) >= kTriesPerLinkSector)
                continue;
            if (apart > shortestLeg(radius) &&
                std::max(std::abs(turns.first), std::abs(turns.second)) < kWidestLinkAngle &&
                apart >= radius * turns.room())
                tryTo(other, sector, Gears::Forwards,
                      m_steering.costOfCurving(apart +
                                               radius * (std::abs(turns.first) + std::abs(turns.second))));
            else if (mayShunt && std::abs(turns.eighths()) == 4)
                tryTo(other, kThreePointTurn, Gears::Any, kInfinity);
        }
    }
    return exits;
}

void PoseGraph::addLinks(int from, Exit exit)
{
    const int to = exit.junction;
    const int line = sizeOf(m_lines);
    const auto add = [&](int tail, int head, bool isRewound, double cost) {
        if (std::ranges::count(m_links[tail], head, &Link::to) == 0)
            m_links[tail].push_back({head, cost, line, isRewound});
    };
    add(from, to, false, exit.manoeuvre.cost);
    add(turnedRound(to), turnedRound(from), true, exit.manoeuvre.cost);
    if (m_steering.reverses()) {
        const double cost =
            m_steering.costOf(exit.manoeuvre.line, pose(turnedRound(from)), pose(turnedRound(to)));
        add(turnedRound(from), turnedRound(to), false, cost);
        add(to, from, true, cost);
    }
    m_lines.push_back(std::move(exit.manoeuvre.line));
}

Polyline PoseGraph::lineOf(const Link& link) const
{
    const Polyline& line = m_lines[link.line];
    return link.isRewound ? Polyline(line.rbegin(), line.rend()) : line;
}

void PoseGraph::findRegions()
{
    boost::adjacency_list<> graph(m_poses.size());
    for (int junction = 0; junction < junctionCount(); ++junction)
        for (const Link& link : m_links[junction])
            boost::add_edge(junction, link.to, graph);
    std::vector<int> components(m_poses.size());
    // Of each component that has a junction both ways round: its size, and one of them.
    std::vector<std::pair<int, int>> turningPlaces(boost::strong_components(graph, components.data()));
    for (int junction = 0; junction < junctionCount(); junction += 2)
        if (auto& [size, member] = turningPlaces[components[junction]];
            components[junction] == components[junction + 1])
            std::tie(size, member) = std::pair(size + 1, junction);
    std::ranges::sort(turningPlaces, std::greater());
    m_regions.assign(m_poses.size(), -1);
    for (int region = 0; region < sizeOf(turningPlaces) && turningPlaces[region].first > 0; ++region) {
        // What can be reached from there leads back to it once it is turned round.
        for (std::vector open{turningPlaces[region].second}; !open.empty();) {
            const int junction = open.back();
            open.pop_back();
            if (m_regions[turnedRound(junction)] >= 0)
                continue;
            m_regions[turnedRound(junction)] = region;
            std::ranges::transform(m_links[junction], std::back_inserter(open), &Link::to);
        }
    }
}

void PoseGraph::keepRegions(const std::vector<int>& regions)
{
    for (int& region : m_regions)
        region = std::ranges::count(regions, region) > 0 ? region : -1;
}

std::vector<PoseGraph::Exit> PoseGraph::exitsFrom(const Pose& from, Gears gears, int wanted) const
{
    const double radius = m_steering.radius();
    const bool reverses = gears == Gears::Any && m_steering.reverses();
    const auto guess = [&](const TwoTurns& turns, double apart) {
        const double loop = apart >= radius * turns.room() ? 0 : reverses ? 2 : 2 * std::numbers::pi;
        return apart + radius * (std::abs(turns.first) + std::abs(turns.second) + loop);
    };
    // By a guess at their cost: junctions, each with a sector for where it lies and which way it faces.
    using Candidate = std::tuple<double, int, int>;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
    const auto addCandidatesAt = [&](int near, double apart) {
        const double way = headingOf(m_poses[std::size_t{2} * near].at - from.at);
        for (const int other : {2 * near, 2 * near + 1}) {
            if (m_regions[other] < 0)
                continue;
            const TwoTurns turns(from, m_poses[other], way);
            const double backwards =
                reverses ? radius + guess(TwoTurns(from, m_poses[other], way + std::numbers::pi), apart)
                         : kInfinity;
            candidates.emplace(std::min(guess(turns, apart), backwards), other,
                               4 * (std::lround(turns.first / kEighthTurn) & 7) +
                                   ((turns.eighths() + 9) / 2 & 3));
        }
    };
    std::vector<Exit> exits;
    std::array<int, 32> tries{};
    const auto nearby = m_index.within(from.at, m_reach + m_steering.roomAtDocks());
    for (auto next = nearby.begin(); sizeOf(exits) < wanted; candidates.pop()) {
        // No guess is below the distance, so farther junctions can wait.
        for (; next != nearby.end() && (candidates.empty() || next->first <= std::get<0>(candidates.top()));
             ++next)
            addCandidatesAt(next->second, next->first);
        if (candidates.empty())
            break;
        const auto [cost, junction, sector] = candidates.top();
        if (tries.at(sector)++ >= kTriesPerExitSector)
            continue;
        if (auto manoeuvre = m_steering.connect(from, m_poses[junction], gears)) {
            exits.push_back({from, junction, std::move(*manoeuvre)});
            tries.at(sector) = kTriesPerExitSector;
        }
    }
    return exits;
}

Poses PoseGraph::posesAt(Position point) const
{
    constexpr int kDirections = 16;
    constexpr int kEdgesFollowed = 3;
    Poses poses;
    for (int direction = 0; direction < kDirections; ++direction)
        poses.push_back({point, m_angle + 2 * std::numbers::pi * direction / kDirections});
    const auto near = m_index.within(point, m_reach);
    for (int rank = 0; rank < std::min(kEdgesFollowed, sizeOf(near)); ++rank)
        for (const int junction : {2 * near[rank].second, 2 * near[rank].second + 1})
            poses.push_back({point, m_poses[junction].heading});
    return poses;
}

} // namespace canopy
