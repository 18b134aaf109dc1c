#pragma once

#include "planner/model/site/clearance.h"
#include "planner/site/sweep.h"

namespace canopy {

/// Docks on which robots stand for much of a job, as while they recharge. Sweeps and links keep clear of
/// them, since a robot that had to wait or swerve there could run out of battery. In local metres.
struct DocksInUse {
    std::vector<Position> docks{};
    double apart = 0; ///< How far other robots' centres must stay from each.
    /// By dock: a closed line over the floor round it, for the robot that starts there to drive first.
    std::vector<Polyline> rounds{};

    /// Whether only links keep clear, and laps and lanes run over the docks.
    bool mayBeSwept = false;

    /// Whether a straight drive keeps clear of all but a dock that it begins or ends on.
    bool allow(Position from, Position to) const;
    /// Points between which a robot can drive round each dock.
    std::vector<Position> waysRound() const;
    /// Leaves only the parts of the sweeps that keep clear, and makes `rounds` of the rest. What is too near
    /// two docks, or shorter than `shortest`, is left out.
    void takeFrom(std::vector<Sweep>& sweeps, double shortest, const Clearance& body);
    /// It is only that point, unless a dock is there.
    Polyline roundFrom(Position start) const;
};

} // namespace canopy
