#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// A bound on the coverage time of closed routes: each region's ground, shared among its robots in proportion
/// to their speeds.
double evenShareBound(const GridProblem& problem);

/// The same as a bound on the length of the longest closed route, which also knows that on a grid such a
/// route visits black and white squares of a chessboard in turn.
double chessboardBound(const GridProblem& problem);

/// Where all steps are equally long, rounds a bound on a closed route's length up to an even number of them.
double roundedUpToEvenSteps(const GridProblem& problem, double length);

} // namespace canopy
