#pragma once

#include "planner/solve/options.h"

#include <functional>

namespace canopy {

/// What is left of a plan from some moment on, with its waits, as a plan whose clock starts at 0. `rests` are
/// its robots' trajectories from where they stand on `remaining`, the map of what is left. It claims nothing
/// yet.
SharedPlan restOf(const Plan& plan, double time, const Trajectories& rests, Map remaining);

/// Solves, and returns `Options::planToBeat` instead if that keeps to the options, and is faster or the only
/// one.
Plan solveOrKeepRest(const Options& options, const std::function<Plan()>& solveAnew);

} // namespace canopy
