#include "planner/model/site/tool_switching.h"

#include "planner/model/site/pixels_under.h"
#include "planner/model/site/steered_motion.h"
#include "planner/model/site/sweep_count.h"
#include "planner/model/site/tool_limits.h"

namespace canopy {

namespace {

/// For a straight drive between two points of the frame.
bool passesOverWork(const Map& site, Position from, Position to)
{
    if (site.raster() != nullptr) {
        return anyPixelUnder(site, from, to, [&](Subcell pixel) {
            return site.raster()->isRequired(pixel) &&
                   (site.shapes().empty() || site.groundAt(site.centreOf(pixel)) == Ground::Required);
        });
    }
    // A drive along a lane that is done only grazes the next one.
    constexpr double kLeastOverlap = 0.02;
    return site.site()->shapes.toCover().touches(site.frame->toLocal(from), site.frame->toLocal(to),
                                                 (0.5 - kLeastOverlap) * site.toolWidth());
}

/// In tool widths. A shorter crossing, such as the step to the next lane, is not worth switching for.
constexpr double kShortestCrossing = 3;
/// A drive only crosses if it alone sweeps less than this share of its swath.
constexpr double kMostNewShare = 0.01;

/// Turns the tool off on those of one robot's drives that only cross. The last are tried first, so that of
/// two passes over the same ground, the first does the work.
Trajectory withCrossingsOff(const Map& site, const Trajectory& trajectory, SweepCount& swept)
{
    std::vector<Segment> segments = trajectory.segments();
    const auto lineOf = [&](const Segment& drive) {
        return Polyline{site.frame->toLocal(drive.from), site.frame->toLocal(drive.to)};
    };
    std::vector<Segment*> crossing;
    double length = 0;
    const auto endCrossing = [&] {
        for (Segment* drive : std::exchange(crossing, {})) {
            drive->toolIsOn = length < kShortestCrossing * site.toolWidth();
            if (drive->toolIsOn)
                swept.add(lineOf(*drive));
        }
        length = 0;
    };
    for (auto drive = segments.rbegin(); drive != segments.rend(); ++drive) {
        if (drive->kind != Segment::Drive)
            continue;
        const double metres = distance(drive->from, drive->to);
        if (drive->toolIsOn && swept.sweepsAlone(lineOf(*drive), kMostNewShare * metres * site.toolWidth())) {
            endCrossing();
            continue;
        }
        length += metres;
        if (drive->toolIsOn) {
            swept.remove(lineOf(*drive));
            crossing.push_back(&*drive);
        }
    }
    endCrossing();
    Trajectory switched(trajectory.start(), trajectory.begins(), trajectory.startHeight());
    for (const Segment& segment : segments)
        switched.follow(segment, segment.ends);
    return switched;
}

Trajectory withToolOffAwayFromWork(const Map& site, const Trajectory& trajectory)
{
    Trajectory switched(trajectory.start(), trajectory.begins());
    const double longestPiece = std::max(site.toolWidth(), 2 * longestChord(site.vehicle()));
    for (Segment segment : trajectory.segments()) {
        if (segment.kind != Segment::Drive) {
            switched.stay(segment.kind, segment.ends);
            continue;
        }
        // A drive from a file may be of any length, until the plan has been validated.
        const double longest = (site.columns() + site.rows()) * site.squareSize();
        const double pieces =
            std::ceil(std::fmin(longest, distance(segment.from, segment.to)) / longestPiece);
        const auto pointAt = [&](double piece) { return between(segment.from, segment.to, piece / pieces); };
        const auto works = [&, mayWork = segment.toolIsOn](double piece) {
            return mayWork && passesOverWork(site, pointAt(piece), pointAt(piece + 1));
        };
        segment.toolIsOn = works(0);
        for (int piece = 1; piece < pieces; ++piece) {
            if (works(piece) == segment.toolIsOn)
                continue;
            switched.driveLike(segment, pointAt(piece),
                               std::lerp(segment.begins, segment.ends, piece / pieces));
            segment.toolIsOn = !segment.toolIsOn;
        }
        switched.driveLike(segment, segment.to, segment.ends);
    }
    return switched;
}

} // namespace

SiteRoutes withToolOffWhileCrossing(const Map& site, const Floor& floor, SiteRoutes routes)
{
    if (site.vehicle().liftsTool() || site.site()->isSurvey())
        return routes;
    SweepCount swept(floor);
    for (const SiteRoute& route : routes)
        for (const Segment& drive : route.trajectory.segments())
            if (drive.kind == Segment::Drive && drive.toolIsOn)
                swept.add({site.frame->toLocal(drive.from), site.frame->toLocal(drive.to)});
    for (SiteRoute& route : routes)
        route.trajectory = withCrossingsOff(site, route.trajectory, swept);
    return routes;
}

Trajectory withToolSwitched(const Map& site, Trajectory trajectory)
{
    const bool looksAtGround = site.hasDriveOnlyGround() && !site.vehicle().isEquipped();
    return withToolWithinLimits(site, looksAtGround ? withToolOffAwayFromWork(site, trajectory)
                                                    : std::move(trajectory));
}

} // namespace canopy
