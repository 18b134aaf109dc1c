#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// The smallest τ of any tree cover, by trying every set of vertices. For up to about ten of them.
double bruteForceTau(const GridProblem& problem);
/// The smallest coverage time of any plan, by trying every route; infinite if there is none. For up to about
/// twelve sub-cells.
double bruteForceCoverageTime(const GridProblem& problem);

} // namespace canopy
