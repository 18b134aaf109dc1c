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

/// Whether vehicles that steer must cross each other's docks in a collision-free plan.
bool crossesDocks(const Problem& problem, const Options& options);

/// Such a vehicle can pass a dock only while its owner is away, and there may be no order in which all do.
/// Then this plans again, and keeps clear of the docks.
Plan solveAcrossOrRoundDocks(const Problem& problem, const Options& options, Observer& observer,
                             const std::stop_token& stop);

} // namespace canopy
