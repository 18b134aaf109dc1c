#pragma once

#include "planner/graph/router.h"
#include "planner/search/tours/teams.h"

namespace canopy {

/// Shakes a team's routes before an annealing run: a stretch of one robot's path becomes a detour of a robot
/// that passes nearby, and is pinned to that robot. The routes still cover everything, but their times are
/// out of date.
void perturbRoutes(const GridProblem& problem, Team& team, Router& router, Random& random);

} // namespace canopy
