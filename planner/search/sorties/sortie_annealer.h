#pragma once

#include "planner/search/sorties/fleet.h"
#include "planner/search/tours/tour_annealer.h"

namespace canopy {

/// Sorties, and how good they are.
struct PricedSorties {
    Sorties sorties;
    std::vector<double> times{}; ///< By robot, with its recharges.
    double excess = 0;           ///< The time by which sorties outlast their batteries, in all.

    double time() const { return std::ranges::max(times); }
};

/// One run of simulated annealing on sorties. It makes the moves of `TourAnnealer`, but a robot's load is the
/// sum of its sorties and recharges. A sortie may outlast its battery on the way, for a fine that rises
/// during the run.
class SortieAnnealer {
public:
    /// For tidy sorties.
    SortieAnnealer(Fleet& fleet, Sorties sorties, int chain);

    PricedSorties present() const;
    /// Returns the best sorties seen that keep to their batteries, or else the last. It ends early at the
    /// target.
    PricedSorties run(const TourSchedule& schedule, const Effort& effort, double target, Random& random);

private:
    /// What a sortie means for its robot.
    struct Burden {
        double time = 0;
        double excess = 0;
    };
    using NewTotals = std::array<Tours::Totals, TourMove::kMostRobots>;

    Burden burdenOf(int sortie, const Tours::Totals& totals, bool isEmpty) const;
    double costOf(std::span<const Splice> splices, const NewTotals& totals) const;
    bool accepts(const TourMove& move, double allowance) const;
    void apply(const TourMove& move);
    void raiseFines(const Progress& progress);
    void keepIfBest();

    const Fleet& m_fleet;
    Tours m_tours;
    double m_unit;                    ///< The time of a typical step.
    std::vector<double> m_endurances; ///< These four are by sortie.
    std::vector<double> m_rechargeTimes;
    std::vector<Burden> m_burdens;
    std::vector<double> m_fines;
    int m_tooLong = 0; ///< How many sorties have an excess.

    std::optional<LoadBalance> m_balance;
    double m_turnCost = 0;
    double m_tieBreaker = 0; ///< Total time and turn cost, counted from the start.
    Record m_record;
    PricedSorties m_best;
    std::vector<bool> m_differsFromBest;
};

} // namespace canopy
