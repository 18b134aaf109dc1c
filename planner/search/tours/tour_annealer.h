#pragma once

#include "planner/search/tours/annealing.h"

namespace canopy {

/// One run of simulated annealing with one tour for each robot, to make the slowest faster.
class TourAnnealer : Annealing<TourAnnealer> {
public:
    /// The `pinned` places stay with whichever tour has them now.
    TourAnnealer(Tours tours, std::vector<Place> pinned, const CostModel& costs, const TourSchedule& schedule,
                 Random& random);
    /// For a slice of a longer run, which goes on with the prices of `balance`.
    TourAnnealer(Tours tours, LoadBalance balance, const CostModel& costs, const TourSchedule& schedule,
                 Random& random);

    /// Returns the best itineraries seen. It ends early once no robot's time exceeds `target`.
    std::vector<Itinerary> run(const Effort& effort, double target);
    /// Makes a slice of a longer run. Returns the best itineraries seen with `keepBest`, and else the last.
    std::vector<Itinerary> runSlice(const Progress& progress, bool keepBest);
    /// For the itineraries that `runSlice` returned.
    const LoadBalance& balance() const { return m_balance; }

private:
    friend Annealing;

    struct Price {
        std::array<Tours::Totals, TourMove::kMostTours> totals{}; ///< By splice.
        double cost = 0;
        double tieBreakerChange = 0;
    };

    int reprice(const Progress& progress);
    TourMove propose(HotSpots& hotSpots, Random& random) const;
    std::optional<Price> price(const TourMove& move, double allowance) const;
    void apply(const TourMove& move, const Price& price);
    void forgetBest() { keepAsBest(); }

    bool takesPinnedPlace(const Splice& splice) const;
    double timeOf(int tour, const Tours::Totals& totals) const
    {
        return m_costs.time(m_tours.robotOf(tour), totals.length, totals.turns);
    }
    std::vector<double> times() const;
    void keepAsBest();

    std::vector<Place> m_pinned;
    TourSchedule m_schedule;
    Random& m_random;
    LoadBalance m_balance;

    std::vector<Itinerary> m_best;
    std::vector<double> m_bestTimes;
    std::vector<bool> m_differsFromBest;
};

} // namespace canopy
