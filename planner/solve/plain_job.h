#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// A grid job as the paper would have it, to draft a plan on. Each sortie is a robot of its own that returns
/// to where it set out, and ground that need not be covered weighs little.
struct PlainJob {
    Map map;
    std::vector<int> robots; ///< For each of its robots, the real one whose sortie it is.
};

/// Each robot gets the number of sorties with which it would do most in `coverageTime`; without that, one.
/// With batteries, each robot's start is fixed, and a different `startChoice` gives it another sub-cell of
/// its cell.
PlainJob plainJobOf(const GridProblem& problem, int startChoice, std::optional<double> coverageTime = {});

} // namespace canopy
