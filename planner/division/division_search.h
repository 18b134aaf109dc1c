#pragma once

#include "planner/division/piece_problem.h"
#include "planner/search/common/rounds.h"

namespace canopy {

/// Divides a site by simulated annealing, so that each robot's pieces are connected, the robots' times are
/// even, and the borders are short. A robot's time is that of its pieces and of the drive there and back.
///
/// There is a division at once. It ends early when more runs are unlikely to find a better one.
/// Borders have `borderFactor` times their usual price.
PieceOwners searchForDivision(const PieceProblem& problem, const SearchSettings& settings,
                              const Effort& effort, double borderFactor = 1);

} // namespace canopy
