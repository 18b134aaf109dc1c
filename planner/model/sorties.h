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

/// When each sortie sets out. There are none for a robot that never moves.
std::vector<double> departuresOf(const Trajectory& trajectory);
/// The last of some departures that is not after a moment, or else 0.
double lastDeparture(const std::vector<double>& departures, double time);

/// How much longer a robot could be under way, at some moment. A recharge counts only once it is complete.
double chargeAt(const std::vector<Sortie>& sorties, double rechargeTime, double time);

} // namespace canopy
