#pragma once

#include "planner/search/common/effort.h"

#include <vector>

namespace canopy {

/// How an annealing run weighs its robots' loads against each other.
struct Pricing {
    /// The excess load, in units, that raises a robot's price by 1 at the end of the run. Smaller values
    /// follow the true maximum more closely, and larger ones make it easier to move.
    double softness = 1;
    /// What a unit of load costs even a robot that is far from the slowest.
    double basePrice = 0;
    /// How quickly the multipliers follow the prices: they can catch up about this many times in a run.
    double adaptation = 30;
};

/// The robots' loads (their times), and a smooth stand-in for the largest that annealing can follow.
///
/// Most moves leave the largest load unchanged, so it gives annealing no direction. Instead each robot pays a
/// price for its load, which is higher the nearer it is to being the slowest. This is the method of
/// multipliers for "minimise T with every load at most T": a robot's price is its multiplier plus
/// (load − T) / softness, and never below the base price. Multipliers drift towards the prices, so a robot
/// that stays slow becomes ever more expensive, and the others become free to take long ways round.
class LoadBalance {
public:
    /// `unit` is the size of a typical change of load. Robots without any load take no part.
    LoadBalance(std::vector<double> loads, const Pricing& pricing, double unit);

    /// A copy for annealing some robots while others are annealed elsewhere. They become its robots 0, 1, …,
    /// and
    /// `heaviest` is of them alone. The rest follow and keep their loads, so prices stay on the scale of the
    /// whole team.
    LoadBalance forGroup(const std::vector<int>& robots) const;
    /// Takes over the loads and multipliers of the robots from a copy that `forGroup` made.
    void takeGroup(const LoadBalance& group, const std::vector<int>& robots);

    double load(int robot) const { return m_loads[robot]; }
    double heaviest() const { return m_heaviest; }
    /// How many moves to make between two calls of `reprice`, so that repricing takes a small share of the
    /// time.
    int batchSize() const { return kSmallestBatch + kBatchPerRobot * sizeOf(m_loads); }

    /// What it would cost to change a robot's load. Nothing is changed.
    double cost(int robot, double change) const
    {
        const double before = std::max(0.0, m_loads[robot] - m_thresholds[robot]);
        const double after = std::max(0.0, m_loads[robot] + change - m_thresholds[robot]);
        return m_basePrice * change + (after * after - before * before) * m_halfStiffness;
    }

    void add(int robot, double change);
    /// Moves the multipliers towards the prices, and sets T so that a typical price is 1.
    void reprice(const Progress& progress);

private:
    static constexpr int kSmallestBatch = 200;
    static constexpr int kBatchPerRobot = 20;

    void findHeaviest() { m_heaviest = *std::max_element(m_loads.begin(), m_loads.begin() + m_groupSize); }

    std::vector<double> m_loads;
    int m_groupSize;
    std::vector<double> m_multipliers;
    std::vector<double> m_thresholds; ///< The load above which each robot's price rises.
    double m_basePrice;
    double m_adaptation;
    Ramp m_softness;
    double m_halfStiffness = 0;
    double m_heaviest;
};

/// How much work a perturbation may add and still have a chance to pay off: half of the time by which other
/// robots finish before the slowest, and a little more that annealing can win back.
double affordableDetour(const std::vector<double>& loads);

/// How good a state is: first by its heaviest load, and between equals by a tie-breaker. Lower is better.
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
