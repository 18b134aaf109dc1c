#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// The first way in which a plan breaks the rules of docs/formats.md, or nothing if it keeps them all.
/// Everything is recomputed from the plan's own map; no stated figure is trusted.
std::optional<std::string> findFault(const Plan& plan);
/// The same for a plan of this problem, whose roadmap then need not be built again.
std::optional<std::string> findFault(const Plan& plan, const GridProblem& problem);

} // namespace canopy
