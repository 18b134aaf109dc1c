#include "planner/model/site/tool_switching.h"

#include "planner/model/site/pixels_under.h"

namespace canopy {

Trajectory withToolSwitched(const Map& site, Trajectory trajectory)
{
    if (!site.terrain().has(Ground::Passable))
        return trajectory;
    Trajectory switched(trajectory.start(), trajectory.begins());
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind != Segment::Drive) {
            switched.stay(segment.kind, segment.ends);
            continue;
        }
        const double pieces = std::ceil(distance(segment.from, segment.to) / site.toolWidth());
        const auto pointAt = [&](double piece) { return between(segment.from, segment.to, piece / pieces); };
        const auto works = [&](double piece) {
            return anyPixelUnder(site, pointAt(piece), pointAt(piece + 1),
                                 [&](Subcell pixel) { return site.terrain().isRequired(pixel); });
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
