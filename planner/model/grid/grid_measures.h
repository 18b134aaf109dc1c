#pragma once

#include "planner/model/measures.h"

namespace canopy {

/// What drivable routes cover of a grid, their τ, and where two robots hold one sub-cell at once.
Measures measureVisits(const Map& map, const GridRoutes& routes, const CostModel& costs);

} // namespace canopy
