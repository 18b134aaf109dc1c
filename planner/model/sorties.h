#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// A stretch of a trajectory that is driven on one charge.
struct Sortie {
    int first = 0; ///< Indices in the trajectory's line. The next sortie begins on this one's last.
    int last = 0;
    double setsOut = 0; ///< Until then the battery is not used.
    double arrives = 0;
    double endurance = kInfinity;

    double duration() const { return arrives - setsOut; }
    bool isTooLong() const { return duration() > endurance * (1 + kStatedTolerance); }
};

/// At least one. The first is empty if the robot recharges before it moves.
std::vector<Sortie> sortiesOf(const Trajectory& trajectory, const Robot& robot);
std::vector<Sortie> sortiesOf(const Plan& plan, int robot);

/// How much longer a robot could be under way, at some moment. A recharge counts only once it is complete.
double chargeAt(const std::vector<Sortie>& sorties, double rechargeTime, double time);

} // namespace canopy
