#pragma once

#include "planner/model/validation.h"

namespace canopy {

// The rules that only a plan on a site has. `findFault` checks them, beside those for any trajectory.

/// Whether a route begins at the robot's start, touches nothing, and keeps to the robot's speed.
Fault groundFault(const Map& map, const CostModel& costs, int robot, const SiteRoute& route);

} // namespace canopy
