#include "planner/site/steering/steered_sweeps.h"

#include "planner/model/plan.h"

namespace canopy {
namespace {

/// In tool widths, and growing by a factor: the steps by which a lane's end is drawn back.
constexpr double kFirstStepBack = 0.15;
constexpr double kStepBackGrowth = 1.2;
/// In turning radii of driving: what it is worth to have room for a plain turn to either side.
constexpr double kPlainTurnWorth = 3;

bool canCutAt(const Pose& pose, const PoseGraph& graph)
{
    return graph.canLeave(pose) && graph.canLeave(pose.turnedRound());
}

Sweep sweepThrough(std::span<const Pose> poses)
{
    Sweep sweep{{poses.front().at}};
    for (int index = 1; index < sizeOf(poses); ++index) {
        const bool goesStraightOn =
            index + 1 < sizeOf(poses) && poses[index - 1].heading == poses[index].heading &&
            poses[index].heading == poses[index + 1].heading &&
            distanceToSegment(poses[index].at, sweep.line.back(), poses[index + 1].at) < kStatedTolerance;
        if (!goesStraightOn)
            sweep.line.push_back(poses[index].at);
    }
    sweep.headings = {poses.front().heading, poses.back().heading};
    return sweep;
}

/// A plain turn is a half circle that skips some lanes. Or it is a three-point turn into the next lane, if
/// the vehicle is faster that way.
bool turnsPlainly(const Pose& end, const Steering& steering, double width)
{
    constexpr double kRoom = 1.01;
    const double halfCircle = std::numbers::pi * steering.radius();
    const auto laneAside = [&](double metres) {
        return Pose{end.at + metres * unitVector(end.heading + std::numbers::pi / 2), end.heading}
            .turnedRound();
    };
    const bool shunts = steering.reverses() && width < 2 * steering.radius() &&
                        steering.openCost(end, laneAside(width)) < steering.costOfCurving(halfCircle) + width;
    return std::ranges::all_of(std::array{-1, 1}, [&](int side) {
        const auto turn =
            shunts ? steering.connect(end, laneAside(side * width))
                   : steering.connect(end, laneAside(side * 2 * kRoom * steering.radius()), Gears::Forwards);
        return turn && lengthOf(turn->line) < kRoom * kRoom * halfCircle &&
               dot(turn->line[1] - end.at, end.facing()) > 0;
    });
}

struct DrawnBack {
    double metres;
    bool isAwkward;
};

std::optional<DrawnBack> drawBack(const Pose& end, double least, double most, const PoseGraph& graph,
                                  double width, double worth)
{
    const double affordable = kPlainTurnWorth * graph.steering().radius() / worth;
    std::optional<DrawnBack> first;
    double step = kFirstStepBack * width;
    for (double back = least; back <= (first ? std::min(most, first->metres + affordable) : most);
         back += std::exchange(step, first ? step : kStepBackGrowth * step)) {
        const Pose pose = end.ahead(-back);
        const bool isPlain = turnsPlainly(pose, graph.steering(), width);
        if ((isPlain || !first) && graph.canLeave(pose)) {
            if (isPlain)
                return DrawnBack{back, false};
            first = {back, true};
        }
    }
    return first;
}

} // namespace

std::vector<Sweep> sweepsAlong(std::span<const Pose> poses, double longest, const PoseGraph& graph)
{
    while (!poses.empty() && !graph.canLeave(poses.front().turnedRound()))
        poses = poses.subspan(1);
    while (!poses.empty() && !graph.canLeave(poses.back()))
        poses = poses.first(poses.size() - 1);
    std::vector<Sweep> sweeps;
    double left = lengthOf(lineOf({poses.begin(), poses.end()}));
    double length = 0;
    for (int first = 0, last = 1; last < sizeOf(poses); ++last) {
        length += distance(poses[last - 1].at, poses[last].at);
        if (last + 1 < sizeOf(poses) &&
            (length < longest / 2 || left - length < longest / 3 || !canCutAt(poses[last], graph)))
            continue;
        sweeps.push_back(sweepThrough(poses.subspan(first, last - first + 1)));
        first = last;
        left -= std::exchange(length, 0);
    }
    return sweeps;
}

Poses withTurnableEnds(std::span<const Pose> lane, const Map& map, const PoseGraph& graph)
{
    for (const bool isFirst : {true, false}) {
        const auto shorter = [&](std::span<const Pose> poses) {
            return poses.subspan(isFirst ? 1 : 0, poses.size() - 1);
        };
        const auto endOf = [&](std::span<const Pose> poses) {
            return isFirst ? poses.front().turnedRound() : poses.back();
        };
        while (!lane.empty() && !graph.canLeave(endOf(lane)))
            lane = shorter(lane);
        for (auto tried = lane;
             !tried.empty() && distance(endOf(tried).at, endOf(lane).at) < graph.steering().radius();
             tried = shorter(tried)) {
            if (turnsPlainly(endOf(tried), graph.steering(), map.toolWidth())) {
                lane = tried;
                break;
            }
        }
    }
    return {lane.begin(), lane.end()};
}

double earlyTurn(const Map& map, double worth)
{
    constexpr double kMostOfRadius = 0.8;
    const double radius = map.vehicle().turnRadius;
    // After a length s, an arc has strayed by s² / 2r.
    return map.vehicle().liftsTool()
               ? 0
               : std::min(kMostOfRadius * radius, std::sqrt(2 * radius * map.toolWidth() / worth));
}

std::optional<TurnableLane> turnableLane(const Polyline& lane, double longest, const Map& map,
                                         const PoseGraph& graph, double worth)
{
    const double width = map.toolWidth();
    const double heading = headingOf(lane.back() - lane.front());
    const double runUp = std::abs(map.vehicle().toolBehind);
    const double whole = lengthOf(lane) + 2 * runUp;
    const double spare = whole - std::max(width / 2, 2 * shortestLeg(graph.steering().radius()));
    if (spare < 0)
        return std::nullopt;
    const double early = std::min(earlyTurn(map, worth), spare / 2);
    const Pose first = Pose{lane.front(), heading}.ahead(-runUp);
    const Pose last = Pose{lane.back(), heading}.ahead(runUp);
    const auto atFirst = drawBack(first.turnedRound(), early, spare - early, graph, width, worth);
    const auto atLast =
        atFirst ? drawBack(last, early, spare - atFirst->metres, graph, width, worth) : std::nullopt;
    if (!atLast)
        return std::nullopt;
    const std::array runUps{std::max(0.0, runUp - atFirst->metres), std::max(0.0, runUp - atLast->metres)};
    const double length = whole - atFirst->metres - atLast->metres;
    if (length <= runUps[0] + runUps[1])
        return std::nullopt;
    TurnableLane turnable{{first.ahead(atFirst->metres)},
                          {first.ahead(atFirst->metres - early + runUps[0]).at,
                           last.ahead(early - atLast->metres - runUps[1]).at},
                          (atFirst->isAwkward ? 1 : 0) + (atLast->isAwkward ? 1 : 0),
                          runUps};
    const auto parts = static_cast<int>(std::ceil(length / longest));
    for (int part = 1; part < parts; ++part)
        turnable.poses.push_back(first.ahead(atFirst->metres + length * part / parts));
    turnable.poses.push_back(last.ahead(-atLast->metres));
    return graph.steering().implement().allows(turnable.poses) ? std::optional(turnable) : std::nullopt;
}

} // namespace canopy
