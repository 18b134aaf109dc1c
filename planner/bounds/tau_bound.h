#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// Where all cells are whole and weigh the same, and robots are equal: the least time of at least `time` that
/// a path round a tree can take. Otherwise nothing.
std::optional<double> roundedUpToWholeCells(const GridProblem& problem, double time);

/// A τ that no tree cover can beat, given a bound on the time that every plan spends driving. It is for equal
/// robots.
double tauBound(const GridProblem& problem, double drivingBound);
/// The part of that which holds on any graph: the lightest forest, shared out by the robots' speeds.
double forestBound(const CoverProblem& problem);

} // namespace canopy
