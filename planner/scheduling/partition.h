#pragma once

#include "planner/model/plan.h"
#include "planner/model/problem.h"

namespace canopy {

/// Routes on ground that no two robots share, so that narrow robots cannot meet. The robots' starts must all
/// differ. The lightest robot takes the next sub-cell, breadth-first; one that is walled in gets little.
Routes partitionedRoutes(const Problem& problem);

} // namespace canopy
