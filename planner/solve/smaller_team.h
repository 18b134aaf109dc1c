#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// A solve that keeps robots apart, and sees that another trial may do better, ends by this share of its
/// time.
inline constexpr double kFirstTrialShare = 0.7;

/// The number of robots that may well be faster than all those of a scheduled plan; nothing if none may.
std::optional<int> promisingTeamSize(const Plan& scheduled);

/// Solves for the whole team. If that is to stay apart and finds no schedule, or one that a smaller team may
/// beat, the time that is left goes to smaller teams, with the other robots parked on their starts. Returns
/// the fastest plan.
Plan solveForFastestTeam(const Problem& problem, const Options& options, Observer& observer,
                         const std::stop_token& stop);

} // namespace canopy
