#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// One run of the options' method, and then of the scheduler if the robots must stay apart. The options must
/// suit the problem.
Plan solveOnce(const Problem& problem, const Options& options, Observer& observer,
               const std::stop_token& stop);

} // namespace canopy
