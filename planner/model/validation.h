#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// A way in which a plan breaks the rules of docs/formats.md, in words, or nothing.
using Fault = std::optional<std::string>;

/// Unless the recharges are indices of a path or a track, up to `last` and in rising order.
Fault indexFault(const std::vector<int>& recharges, int last);

/// The first fault of a plan. Everything is recomputed from the plan's own map; no stated figure is trusted.
Fault findFault(const Plan& plan);
/// For a plan on a site whose `floorCovered` has just been measured, which is slow.
Fault findFaultBesideCoverage(const Plan& plan);
/// The same for a plan of this problem, whose roadmap then need not be built again.
Fault findFault(const Plan& plan, const GridProblem& problem);

} // namespace canopy
