#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// Solves for one team. That is a single run, unless the robots must stay apart and one of two choices is
/// open, which then gets a run for each answer that is worth trying: how much of a battery to keep for giving
/// way, and whether laps and lanes may run over the docks.
Plan solveInTrials(const Problem& problem, const Options& options, Observer& observer,
                   const std::stop_token& stop);

} // namespace canopy
