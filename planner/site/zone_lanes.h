#pragma once

#include "planner/site/lane_zones.h"

namespace canopy {

/// Parallel lines that are one tool width apart.
struct ParallelLines {
    double angle = 0;
    double offset = 0; ///< How far one of the lines passes to the left of the local origin.
};

struct ZoneLanes {
    ParallelLines lines;         ///< Those that the lanes lie on.
    std::vector<Polyline> lanes; ///< Each has two points.
};

/// Straight lanes for what is still left of a zone. They are shifted, and unless the site gives an
/// angle also turned a little, to where they sweep the most floor for the least driving. Lanes run only where
/// they are worth it.
ZoneLanes lanesFor(const LaneZone& zone, const Map& map, const SweepCount& swept, double worth,
                   const Deadline& deadline);

} // namespace canopy
