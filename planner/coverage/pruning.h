#pragma once

#include "planner/model/cover/cover_problem.h"

namespace canopy {

/// Cuts off the branches of a robot's tree that lead to no ground that must be covered.
void pruneIdleBranches(const CoverProblem& problem, int robot, Tree& tree);

} // namespace canopy
