#pragma once

#include "planner/model/cost_model.h"

namespace canopy {

/// A stretch of a route that is driven on one charge.
struct Sortie {
    int first = 0; ///< Indices in the path or the track. The next sortie begins on this one's last.
    int last = 0;
    double setsOut = 0; ///< Until then the battery is not used.
    double arrives = 0;
    double endurance = kInfinity;

    double duration() const { return arrives - setsOut; }
    bool isTooLong() const { return duration() > endurance * (1 + kStatedTolerance); }
};

/// At least one. The first is empty if the robot recharges before it moves.
std::vector<Sortie> sortiesOf(const Plan& plan, int robot);
std::vector<Sortie> sortiesOf(const Map& map, const CostModel& costs, int robot, const Route& route);

/// How much longer a robot could be under way, at some moment. A recharge counts only once it is complete.
double chargeAt(const std::vector<Sortie>& sorties, double rechargeTime, double time);

/// What a robot's time goes into.
struct TimeSpent {
    double driving = 0;
    double turning = 0;
    double waiting = 0;
    double recharging = 0;
};
TimeSpent timeSpentBy(const Plan& plan, int robot);

} // namespace canopy
