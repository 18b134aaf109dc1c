#pragma once

#include "planner/search/sorties/battery_prices.h"
#include "planner/search/sorties/fleet.h"
#include "planner/search/sorties/tank_prices.h"
#include "planner/search/tours/annealing.h"

namespace canopy {

/// Sorties, and how good they are.
struct PricedSorties {
    Sorties sorties;
    std::vector<double> times{}; ///< By robot, with its recharges.
    double excess = 0;           ///< The time by which sorties outlast their batteries or tanks, in all.
    /// Only if they keep to their batteries by other ways than their legs.
    std::optional<Routes> routes{};

    double time() const { return std::ranges::max(times); }
};

/// One run of simulated annealing on sorties. It is like `TourAnnealer`, but a robot's load is the sum of its
/// sorties and recharges. A sortie may outlast its battery on the way, at the cost that `BatteryPrices` sets.
class SortieAnnealer : protected Annealing<SortieAnnealer> {
public:
    /// For sorties that are tidy, but for empty ones. Those cost nothing until they are given work.
    SortieAnnealer(Fleet& fleet, Sorties sorties, int chain);
    virtual ~SortieAnnealer() = default;

    PricedSorties present() const;
    /// Returns the best sorties seen that keep to their batteries, or else the last. It ends early at the
    /// target.
    PricedSorties run(const TourSchedule& schedule, const Effort& effort, double target, Random& random);

protected:
    friend Annealing;
    using NewTotals = std::array<Tours::Totals, TourMove::kMostTours>;

    virtual int reprice(const Progress& progress);
    virtual TourMove propose(HotSpots& hotSpots, Random& random) const;
    virtual std::optional<NewTotals> price(const TourMove& move, double allowance);
    virtual void apply(const TourMove& move, const NewTotals& totals);
    void forgetBest();
    virtual void keepIfBest();

    /// Of the sortie that a splice makes.
    double durationOf(const Splice& splice, const Tours::Totals& totals) const;
    /// What that sortie's battery, tank and turns would cost more than they do.
    double costBesideLoad(const Splice& splice, const Tours::Totals& totals) const;

    const Fleet& m_fleet;
    std::vector<double> m_durations; ///< By sortie.
    int m_tooLong = 0;               ///< How many sorties have an excess.
    std::optional<LoadBalance> m_balance;
    double m_turnCost = 0;

private:
    double durationOf(int sortie, const Tours::Totals& totals, bool isEmpty) const;
    /// What a sortie adds to its robot's time, with the recharge before it and any take-off and landing.
    double loadOf(int sortie, double duration, bool isEmpty) const
    {
        return duration + (isEmpty ? 0 : m_overheads[sortie]);
    }
    double excessOf(int sortie) const
    {
        return m_batteries.excess(sortie, m_durations[sortie]) + (m_tanks ? m_tanks->excess(sortie) : 0);
    }
    /// Renews what is kept about a sortie from its tour.
    void measure(int sortie);
    double costOf(std::span<const Splice> splices, const NewTotals& totals) const;

    BatteryPrices m_batteries;
    std::optional<TankPrices> m_tanks;
    std::vector<double> m_overheads; ///< These two are by sortie.
    std::vector<double> m_loads;
    PricedSorties m_best;
    std::vector<bool> m_differsFromBest;
};

/// Gives each robot with a battery some empty sorties, so that annealing can change how many it drives.
Sorties withSpareSorties(const Fleet& fleet, const Sorties& sorties);

} // namespace canopy
