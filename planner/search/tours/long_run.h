#pragma once

#include "planner/base/random.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/search/common/effort.h"
#include "planner/search/tours/navigation.h"

namespace canopy {

/// Spends an effort on annealing some routes slowly, in one go. On ragged ground the routes must change
/// everywhere, and this finds more than many short runs do.
///
/// The run is made in slices, and `found` sees the routes after each. Where there are many robots, the
/// threads share the run: each takes a group of neighbours, and the groups are drawn anew for each slice.
/// Otherwise each makes a run of its own.
void annealSlowly(const GridProblem& problem, const GridRoutes& routes, Effort effort, int threads,
                  Navigation& navigation, Random& random, const std::function<void(GridRoutes)>& found);

} // namespace canopy
