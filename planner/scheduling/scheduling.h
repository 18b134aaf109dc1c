#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

struct ScheduleLimits {
    int attempts;
    Deadline improveUntil; ///< For bettering a schedule that has been found.
    Deadline findUntil;    ///< For finding one at all.
    Punctuality punctuality{};
    /// By robot and sortie: departures that a search has found to suit each other. The first attempt heeds
    /// them.
    std::vector<std::vector<double>> wishes{};
};

/// The same coverage with waits and short detours, so that no two robots hold one sub-cell at once, and no
/// bodies touch.
///
/// Robots are planned one after another, each around those before it. Attempts vary their order and the way
/// round that each drives, and the fastest is kept. Nothing if no attempt succeeds.
std::optional<GridRoutes> scheduleWithoutConflicts(const GridProblem& problem, const GridRoutes& routes,
                                                   std::uint64_t seed, const ScheduleLimits& limits);
/// Multicopters in a timetable must have their heights already.
std::optional<SiteRoutes> scheduleWithoutConflicts(const Problem& site, const SiteRoutes& routes,
                                                   std::uint64_t seed, const ScheduleLimits& limits);

} // namespace canopy
