#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"
#include "planner/search/common/rounds.h"

#include <functional>

namespace canopy {

using FreshRoutes = std::function<GridRoutes(const Effort&, Random&)>;

/// Improves routes sub-cell by sub-cell, free of trees: it wins back the time that paths around trees lose
/// where robots overlap and in partly blocked cells. Then it straightens them without slowing the last robot.
/// Calls `improved` with each better set of routes, and ends early if they meet the target.
/// On small maps some runs start from what `freshRoutes` makes, since the best trees do not always refine
/// best.
void refine(const GridProblem& problem, GridRoutes routes, const FreshRoutes& freshRoutes,
            const SearchSettings& settings, Effort effort,
            const std::function<void(const GridRoutes&)>& improved);

} // namespace canopy
