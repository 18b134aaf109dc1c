#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// A solve that keeps robots apart, and sees that another trial may do better, ends by this share of its
/// time.
inline constexpr double kFirstTrialShare = 0.7;

/// The number of robots that may well be faster than all those of a scheduled plan; nothing if none may.
std::optional<int> promisingTeamSize(const Plan& scheduled);

/// Whether a solve is to try such a smaller team.
bool mayLeaveRobotsParked(const Problem& problem, const Options& options);

/// Solves for the whole team. If that finds no schedule, or one that a smaller team may beat, it spends the
/// time that is left on that team, with the other robots parked on their starts, and returns the faster plan.
Plan solveWithFewerIfFaster(const Problem& problem, const Options& options, Observer& observer,
                            const std::stop_token& stop);

} // namespace canopy
