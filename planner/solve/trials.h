#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// A collision-free plan keeps part of each battery for giving way. Where that part is large, it can cost a
/// whole sortie that the schedule turns out not to need.
bool reserveMatters(const Problem& problem, const Options& options);

/// Solves with the usual reserve, and then with smaller ones, and returns the fastest plan. The observer
/// hears only of the first solve.
Plan solveWithSeveralReserves(const Problem& problem, const Options& options, Observer& observer,
                              const std::stop_token& stop);

/// Whether robots that cannot step aside, or that stand on their docks to recharge, must sweep over each
/// other's.
/// Not so in a queue, where the dock and the parking places are seldom free.
bool crossesDocks(const Problem& problem, const Options& options);
/// They can do so only while a dock's owner is away, and there may be no order in which all do. Then this
/// plans again, and keeps clear of the docks.
Plan solveAcrossOrRoundDocks(const Problem& problem, const Options& options, Observer& observer,
                             const std::stop_token& stop);

} // namespace canopy
