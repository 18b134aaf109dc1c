#pragma once

#include "planner/base/deadline.h"
#include "planner/model/plan.h"
#include "planner/model/problem.h"

namespace canopy {

/// Throws `InputError`, saying why, if two robots cannot be given starts, or docks to end on, at which they
/// are clear of each other.
void checkStartsAreDistinct(const Problem& problem);

struct ScheduleLimits {
    int attempts;
    Deadline improveUntil; ///< For bettering a schedule that has been found.
    Deadline findUntil;    ///< For finding one at all.
};

/// The same coverage with waits and short detours, so that no two robots hold one sub-cell at once, and no
/// bodies touch.
///
/// Robots are planned one after another, each around those before it. Attempts vary their order and the way
/// round that each drives, and the fastest is kept. Nothing if no attempt succeeds.
std::optional<Routes> scheduleWithoutConflicts(const Problem& problem, const Routes& routes,
                                               std::uint64_t seed, const ScheduleLimits& limits);

} // namespace canopy
