#pragma once

#include "planner/base/random.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// Some robots whose routes are searched while the others' stay as they are.
struct Team {
    std::vector<int> robots;
    GridRoutes routes; ///< In the order of `robots`.
    SubcellMask coveredByOthers;
    std::vector<Place> pinned{}; ///< These stay with whichever robot has them.
};

Team everyone(const GridProblem& problem, GridRoutes routes);
/// A few robots that touch each other's ground.
Team neighbourhood(const GridProblem& problem, const GridRoutes& routes, Random& random);

/// The best of two plans. Robots that trade ground between the two form groups, and each group drives as in
/// the plan where its slowest member is faster; between equals, as in the first.
GridRoutes bestOfBoth(const GridProblem& problem, const GridRoutes& first, const GridRoutes& second);

} // namespace canopy
