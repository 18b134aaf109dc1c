#pragma once

#include "planner/search/common/effort.h"

#include <vector>

namespace canopy {

/// How a run weighs its robots' loads against each other.
struct Pricing {
    double softness = 1; ///< At the end of the run, in units of load. It starts as large as the imbalance.
    double basePrice = 0;
    double adaptation = 30; ///< How many times over the multipliers can follow the prices during the run.
};

/// The robots' loads, and a smooth stand-in for their maximum that annealing can follow.
///
/// It is the method of multipliers for "minimise T with every load at most T". A robot's price per unit of
/// load is its multiplier plus (load − T) / softness, and never below a small base price. Multipliers drift
/// towards the prices, so robots that stay heavy grow dear and the rest become free to take long ways round.
class LoadBalance {
public:
    /// `unit` is the size of a unit of load. Robots without any load take no part.
    LoadBalance(std::vector<double> loads, const Pricing& pricing, double unit);

    double load(int robot) const { return m_loads[robot]; }
    double heaviest() const { return m_heaviest; }
    /// How many moves to make between two calls of `reprice`.
    int batchSize() const { return 200 + 20 * sizeOf(m_loads); }

    /// What it costs to change a robot's load.
    double cost(int robot, double change) const
    {
        const double before = std::max(0.0, m_loads[robot] - m_knees[robot]);
        const double after = std::max(0.0, m_loads[robot] + change - m_knees[robot]);
        return m_basePrice * change + (after * after - before * before) * m_halfStiffness;
    }

    void add(int robot, double change);
    /// Moves the multipliers towards the prices, and sets T so that a typical price is 1.
    void reprice(const Pace& pace);

private:
    std::vector<double> m_loads;
    std::vector<double> m_multipliers;
    std::vector<double> m_knees; ///< The load at which each price starts to rise.
    double m_basePrice;
    double m_adaptation;
    Ramp m_softness;
    double m_halfStiffness = 0;
    double m_heaviest;
};

/// How much work a hand-over may add, if the robots are to end up no slower: their slack, and a little that
/// annealing can win back.
double affordableDetour(const std::vector<double>& loads);

/// The best state of a run so far: the lowest heaviest load, and between equals the lowest tie-breaker.
struct Record {
    double heaviest = kInfinity;
    double tieBreaker = kInfinity;

    bool beats(const Record& other) const
    {
        return clearlyLess(heaviest, other.heaviest) ||
               (!clearlyLess(other.heaviest, heaviest) && clearlyLess(tieBreaker, other.tieBreaker));
    }
};

} // namespace canopy
