#pragma once

#include "planner/solve/mip_candidates.h"

namespace canopy {

/// Hears of each cover that CBC finds. It must keep the candidate's lightest cover up to date.
using TakeCover = std::function<void(const TreeCover&)>;

/// Gives all of a candidate's model to CBC at once, and raises its bound as far as that proves.
void branchAndCut(Run& run, const CoverProblem& problem, Candidate& candidate, const Effort& effort,
                  const TakeCover& take);

} // namespace canopy
