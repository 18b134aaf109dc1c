#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// Routes on ground that no two robots share, so that narrow robots cannot meet. The robots' starts must all
/// differ. The lightest robot takes the next sub-cell, breadth-first; one that is walled in gets little.
GridRoutes partitionedRoutes(const GridProblem& problem);

} // namespace canopy
