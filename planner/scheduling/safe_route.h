#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/scheduling/reservations.h"

namespace canopy {

/// The search packs a robot's offset from its path into a byte, so it cannot stray further than this.
inline constexpr int kWidestDetour = 100;

/// What a robot must do, and how freely it may do it.
struct Errand {
    int robot;
    const GridRoute& route;
    std::vector<bool> required; ///< By index on the path: whether that visit must happen.
    int detourRadius;           ///< How many steps it may stray from its path.
};

/// A route that makes the errand's required visits in order and keeps clear of all reservations, by waits and
/// short detours: safe-interval path planning along the given path. Nothing if the search finds none.
std::optional<GridRoute> safeRoute(const GridProblem& problem, const Errand& errand,
                                   const Reservations& reservations, const Deadline& deadline);

} // namespace canopy
