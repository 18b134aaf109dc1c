#pragma once

#include "planner/search/sorties/battery_prices.h"
#include "planner/search/sorties/fleet.h"
#include "planner/search/tours/annealing.h"

namespace canopy {

/// Sorties, and how good they are.
struct PricedSorties {
    Sorties sorties;
    std::vector<double> times{}; ///< By robot, with its recharges.
    double excess = 0;           ///< The time by which sorties outlast their batteries, in all.
    /// Only if they keep to their batteries by other ways than their legs.
    std::optional<Routes> routes{};

    double time() const { return std::ranges::max(times); }
};

/// One run of simulated annealing on sorties. It is like `TourAnnealer`, but a robot's load is the sum of its
/// sorties and recharges. A sortie may outlast its battery on the way, at the cost that `BatteryPrices` sets.
class SortieAnnealer : Annealing<SortieAnnealer> {
public:
    /// For sorties that are tidy, but for empty ones. Those cost nothing until they are given work.
    SortieAnnealer(Fleet& fleet, Sorties sorties, int chain);

    PricedSorties present() const;
    /// Returns the best sorties seen that keep to their batteries, or else the last. It ends early at the
    /// target.
    PricedSorties run(const TourSchedule& schedule, const Effort& effort, double target, Random& random);

private:
    friend Annealing;

    using NewTotals = std::array<Tours::Totals, TourMove::kMostTours>;

    int reprice(const Progress& progress);
    TourMove propose(HotSpots& hotSpots, Random& random) const;
    std::optional<NewTotals> price(const TourMove& move, double allowance) const;
    void apply(const TourMove& move, const NewTotals& totals);
    void forgetBest();

    double durationOf(int sortie, const Tours::Totals& totals, bool isEmpty) const;
    /// What a sortie adds to its robot's time, with the recharge before it and any take-off and landing.
    double loadOf(int sortie, double duration, bool isEmpty) const
    {
        return duration + (isEmpty ? 0 : m_overheads[sortie]);
    }
    /// Renews what is kept about a sortie from its tour.
    void measure(int sortie);
    double costOf(std::span<const Splice> splices, const NewTotals& totals) const;
    void keepIfBest();

    const Fleet& m_fleet;
    BatteryPrices m_batteries;
    std::vector<double> m_overheads; ///< These three are by sortie.
    std::vector<double> m_durations;
    std::vector<double> m_loads;
    int m_tooLong = 0; ///< How many sorties have an excess.

    std::optional<LoadBalance> m_balance;
    double m_turnCost = 0;
    PricedSorties m_best;
    std::vector<bool> m_differsFromBest;
};

} // namespace canopy
