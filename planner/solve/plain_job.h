#pragma once

#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// A grid job as the paper would have it, to draft a plan on. Each sortie is a robot of its own that returns
/// to where it set out, and ground that need not be covered weighs little.
struct PlainJob {
    Map map;
    std::vector<int> robots; ///< For each of its robots, the real one whose sortie it is.
};

inline constexpr int kStartsInCell = 4;

/// Each robot gets the number of sorties with which it would do most in `coverageTime`; without that, one.
/// With batteries, each robot's start is fixed, and `startChoice` picks the sub-cells. In base
/// `kStartsInCell`, its last digit moves every robot within its cell, and the next ones each move one more.
PlainJob plainJobOf(const GridProblem& problem, int startChoice, std::optional<double> coverageTime = {});

} // namespace canopy
