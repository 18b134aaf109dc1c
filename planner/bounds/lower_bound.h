#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// A time that no valid plan can beat, whatever its paths, turns and waits. It is the largest of the bounds
/// that support the problem's features and take only linear time, and 0 if none does.
double quickLowerBound(const GridProblem& problem);

/// The same with the slower bounds too, as far as the deadline allows.
double lowerBound(const GridProblem& problem, const Deadline& deadline = {});

} // namespace canopy
