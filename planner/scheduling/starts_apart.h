#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// These throw `InputError`, saying why, if two robots cannot be given starts, or docks to end on, at which
/// they are clear of each other.
void checkStartsAreDistinct(const GridProblem& problem, bool isTimetable);
void checkStartsAreDistinct(const Problem& site, bool isTimetable);

/// How far apart two robots end. Infinite unless both must end on places that are known, one of them on a
/// dock.
double endsApart(const Map& map, int one, int other);

} // namespace canopy
