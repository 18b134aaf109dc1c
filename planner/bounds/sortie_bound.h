#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"

#include <span>

namespace canopy {

/// What a robot must drive, outside some ground, in order to work on it. These are lengths.
struct Approach {
    int robot;
    double fromStart;
    double fromDock;
    double startToDock; ///< No more than the drive from the one to the other.
};

/// No robots with these approaches can drive a length of `work` on that ground in less time. It allows for
/// their speeds, batteries, recharges and ends. One that ends anywhere saves its last way back, and
/// `endSaving` more.
///
/// Each sortie that works there spends an approach each way, so the more sorties a battery forces, the more
/// is lost.
double timeForWork(const Map& map, const CostModel& costs, std::span<const Approach> approaches, double work,
                   double endSaving);

/// A bound on the coverage time of any job on a grid. It takes `timeForWork` for the ground that must be
/// covered and lies beyond some distance from all starts and docks, for several distances or until the
/// deadline.
double sortieBound(const GridProblem& problem, const Deadline& deadline);

} // namespace canopy
