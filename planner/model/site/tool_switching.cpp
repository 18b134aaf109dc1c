#include "planner/model/site/tool_switching.h"

#include "planner/model/site/pixels_under.h"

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

} // namespace

Trajectory withToolSwitched(const Map& site, Trajectory trajectory)
{
    if (!site.hasDriveOnlyGround())
        return trajectory;
    Trajectory switched(trajectory.start(), trajectory.begins());
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind != Segment::Drive) {
            switched.stay(segment.kind, segment.ends);
            continue;
        }
        // A drive from a file may be of any length, until the plan has been validated.
        const double longest = (site.columns() + site.rows()) * site.squareSize();
        const double pieces =
            std::ceil(std::fmin(longest, distance(segment.from, segment.to)) / site.toolWidth());
        const auto pointAt = [&](double piece) { return between(segment.from, segment.to, piece / pieces); };
        const auto works = [&](double piece) {
            return passesOverWork(site, pointAt(piece), pointAt(piece + 1));
        };
        bool isOn = works(0);
        for (int piece = 1; piece < pieces; ++piece) {
            if (works(piece) == isOn)
                continue;
            switched.drive(pointAt(piece), std::lerp(segment.begins, segment.ends, piece / pieces), isOn,
                           segment.heading);
            isOn = !isOn;
        }
        switched.drive(segment.to, segment.ends, isOn, segment.heading);
    }
    return switched;
}

} // namespace canopy
