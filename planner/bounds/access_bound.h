#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// A bound on the length L of the longest closed route, which prices doors, corridors and crowded docks.
///
/// Take any set A of places. A robot that must drive oᵢ outside A to get there and back can cover at most
/// L − oᵢ of it, so Σ max(0, L − oᵢ) ≥ w(A). The best A is what remains outside one ball around each start.
///
/// It starts from a bound that is `known`, and returns the best that it has when the deadline passes.
double accessBound(const GridProblem& problem, double known, const Deadline& deadline);

} // namespace canopy
