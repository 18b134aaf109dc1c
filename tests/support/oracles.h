#pragma once

#include "planner/model/problem.h"

namespace canopy {

/// The smallest τ of any tree cover, by trying every set of vertices. For up to about ten of them.
double bruteForceTau(const Problem& problem);
/// The smallest coverage time of any plan, by trying every route; infinite if there is none. For up to about
/// twelve sub-cells.
double bruteForceCoverageTime(const Problem& problem);

} // namespace canopy
