#pragma once

#include "planner/model/validation.h"

namespace canopy {

// The rules that only a plan on a grid has. `findFault` checks them, beside those for any trajectory.

/// Whether a route begins at the robot's start, and is made of possible steps.
Fault groundFault(const Map& map, const CostModel& costs, int robot, const GridRoute& route);
/// These two are for routes without such a fault.
Fault treeFault(const Terrain& terrain, const GridRoutes& routes);
Fault coverageFault(const Plan& plan, const GridRoadmap& roadmap, int unreachable);

} // namespace canopy
