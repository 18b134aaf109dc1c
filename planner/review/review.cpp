#include "planner/review/review.h"

#include "planner/model/site/machines.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"

namespace canopy {
namespace {

/// How long a robot stays within a distance of where a trajectory begins, and of where it ends.
std::pair<double, double> timeNearEnds(const Trajectory& trajectory, double reach)
{
    const std::vector<Segment>& segments = trajectory.segments();
    const auto leaves = std::ranges::find_if(
        segments, [&](const Segment& segment) { return distance(segment.to, trajectory.start()) > reach; });
    const auto comes = std::find_if(segments.rbegin(), segments.rend(), [&](const Segment& segment) {
        return distance(segment.from, trajectory.end()) > reach;
    });
    return {leaves != segments.end() ? leaves->begins - trajectory.begins() : 0,
            comes != segments.rend() ? trajectory.ends() - comes->ends : 0};
}

/// A track that begins or ends within a few steps of a sortie's end is taken to do so right there.
void findPlannedPart(ReviewedTrack& track, const Trajectory& planned, const std::vector<Sortie>& sorties)
{
    constexpr double kNearInSteps = 3;
    const auto isNear = [&](double one, double other) {
        const auto [from, until] = std::minmax(one, other);
        double metres = 0;
        for (const Segment& segment : segmentsWithin(planned, {from, until}))
            metres += distance(segment.positionAt(from), segment.positionAt(until));
        return metres <= kNearInSteps * track.alignment.step();
    };
    track.setsOut = track.alignment.matches().front().planned;
    track.arrives = track.alignment.matches().back().planned;
    for (const Sortie& sortie : sorties) {
        track.setsOut = isNear(track.setsOut, sortie.setsOut) && sortie.setsOut < track.arrives
                            ? sortie.setsOut
                            : track.setsOut;
        track.arrives = isNear(track.arrives, sortie.arrives) && sortie.arrives > track.setsOut
                            ? sortie.arrives
                            : track.arrives;
    }
    for (int index = 0; index < sizeOf(sorties); ++index) {
        track.firstSortie = sorties[index].setsOut <= track.setsOut ? index : track.firstSortie;
        track.lastSortie = sorties[index].setsOut < track.arrives ? index : track.lastSortie;
    }
}

/// A logger may run long before the robot sets out, and long after it is back.
double secondsAtWork(const ReviewedTrack& track, const Trajectory& planned, double reach)
{
    constexpr double kIdleFactor = 2;
    constexpr double kIdleSeconds = 60;
    const auto [before, after] = timeNearEnds(track.logged.trajectory, reach);
    const auto [plannedBefore, plannedAfter] =
        timeNearEnds(planned.cutAt(track.arrives).first.cutAt(track.setsOut).second, reach);
    const auto idle = [](double logged, double expected) {
        return logged > kIdleFactor * expected + kIdleSeconds ? logged - expected : 0;
    };
    return track.logged.trajectory.ends() - idle(before, plannedBefore) - idle(after, plannedAfter);
}

void measureStray(ReviewedTrack& track, const Trajectory& planned)
{
    constexpr double kUsualShare = 0.95;
    std::vector<std::pair<double, double>> strays; // With the metres driven.
    for (const Segment& drive : track.logged.trajectory.segments()) {
        double stray = distance(drive.to, planned.start());
        for (const Segment& near : segmentsWithin(planned, track.alignment.plannedAround(drive.ends)))
            stray = std::min(stray, distanceToSegment(drive.to, near.from, near.to));
        strays.emplace_back(stray, distance(drive.from, drive.to));
        if (stray > track.farthestStray) {
            track.farthestStray = stray;
            track.strayedAt = drive.to;
        }
    }
    std::ranges::sort(strays);
    for (double left = kUsualShare * track.logged.trajectory.length(); const auto& [stray, metres] : strays)
        if (std::exchange(left, left - metres) > 0)
            track.usualStray = stray;
}

} // namespace

double Review::percentCovered() const
{
    const double coverable = floor->area(FloorKind::Coverable);
    return coverable > 0 ? 100 * (1 - missedArea() / coverable) : 100;
}

Review reviewOf(const Plan& plan, LoggedTracks tracks, const Deadline& deadline)
{
    // In metres, or in tool widths if that is less: how far a standing robot's logged position may wander.
    constexpr double kJitter = 1;
    const Map& map = *plan.map;
    const Trajectories planned = plan.trajectories();
    Review review{{}, floorOf(plan), {}};
    SampleSet swept;
    for (LoggedTrack& logged : tracks) {
        deadline.check();
        Alignment alignment(logged.trajectory, planned, map.toolWidth() / 2);
        ReviewedTrack& track =
            review.tracks.emplace_back(ReviewedTrack{std::move(logged), std::move(alignment)});
        const int robot = track.alignment.robot();
        swept = swept | sweptBy(track.logged.trajectory, *RobotsMap(map, robot), *review.floor);
        findPlannedPart(track, planned[robot], sortiesOf(planned[robot], map.robots[robot]));
        track.seconds = secondsAtWork(track, planned[robot], std::min(kJitter, map.toolWidth()));
        measureStray(track, planned[robot]);
    }
    review.missed = review.floor->samples(FloorKind::Coverable) - swept;
    return review;
}

} // namespace canopy
