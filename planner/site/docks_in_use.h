#pragma once

#include "planner/site/sweep.h"

namespace canopy {

/// Docks on which robots stand for much of a job, as while they recharge. Sweeps and links keep clear of
/// them, since a robot that had to wait or swerve there could run out of battery. In local metres.
struct DocksInUse {
    std::vector<Position> docks{};
    double apart = 0; ///< How far other robots' centres must stay from each.

    /// Whether a straight drive keeps clear of all but a dock that it begins or ends on.
    bool allow(Position from, Position to) const;
    /// Points between which a robot can drive round each dock.
    std::vector<Position> waysRound() const;
    /// The parts of the sweeps that keep clear. Parts shorter than `shortest` are left out.
    std::vector<Sweep> clearPartsOf(const std::vector<Sweep>& sweeps, double shortest) const;
};

} // namespace canopy
