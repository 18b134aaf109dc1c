#pragma once

#include "planner/model/plan.h"

namespace canopy {

struct Waypoint {
    Subcell at;
    Heading heading = East; ///< In which the robot leaves; at the end, in which it arrived.
    double arrive = 0;
    double depart = 0; ///< Later than `arrive` where it turns or waits.
    double wait = 0;   ///< The part of that stay in which it does not turn.
};

enum class Detail {
    EveryStep,
    Corners,  ///< The ends, the corners, and wherever the robot waits.
    Schedule, ///< Also wherever its speed changes, so that times between waypoints can be interpolated.
};

/// Consecutive waypoints lie on one straight run of the path, so the line between them stays on free ground.
std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail);

} // namespace canopy
