#pragma once

#include "planner/model/cost_model.h"
#include "planner/search/common/load_balance.h"
#include "planner/search/tours/hot_spots.h"

namespace canopy {

/// The settings of one annealing run on tours. Temperatures and costs are multiples of the time of a typical
/// step.
struct TourSchedule {
    Focus focus;
    Ramp temperature{};
    Pricing pricing{};
    double turnCost = 0; ///< For each quarter turn, on top of any time that it takes.
    /// If given, the run only tidies up: it refuses any move that would make a robot slower than this.
    std::optional<double> slowestAllowed{};
};

/// The time of a typical step, which is the unit of a schedule.
inline double stepTime(const CostModel& costs, const Roadmap& roadmap)
{
    return costs.typicalPace() * roadmap.typicalStep();
}

/// Where turns take time, moves differ more in cost, so runs are hotter and softer by this factor.
inline double heatForTurns(const CostModel& costs, const Roadmap& roadmap)
{
    constexpr double kHeatPerTurnStep = 0.7;
    return 1 + kHeatPerTurnStep * costs.turnTime() / stepTime(costs, roadmap);
}

/// One run of simulated annealing on `Tours` with one tour for each robot, to make the slowest faster. It
/// draws the moves of `moves/moves.h` at hot spots, prices them, and applies those that it accepts.
class TourAnnealer {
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
    struct Price {
        std::array<Tours::Totals, TourMove::kMostTours> totals{}; ///< By splice.
        double cost = 0;
        double tieBreakerChange = 0;
    };

    void anneal(Progress progress, double target, bool mayForgetStart);
    TourMove propose();
    /// Nothing if the move costs more than `allowance`, or is not allowed.
    std::optional<Price> price(const TourMove& move, double allowance) const;
    void apply(const TourMove& move, const Price& price);

    bool takesPinnedPlace(const Splice& splice) const;
    double timeOf(int tour, const Tours::Totals& totals) const
    {
        return m_costs.time(m_tours.robotOf(tour), totals.length, totals.turns);
    }
    std::vector<double> times() const;
    void keepAsBest();

    Tours m_tours;
    std::vector<Place> m_pinned;
    const CostModel& m_costs;
    TourSchedule m_schedule;
    Random& m_random;
    double m_unit; ///< The time of a typical step.
    double m_longestDetour;
    LoadBalance m_balance;
    HotSpots m_hotSpots;
    double m_tieBreaker = 0; ///< Total time and turn cost, counted from the start.

    Record m_record;
    std::vector<Itinerary> m_best;
    std::vector<double> m_bestTimes;
    std::vector<bool> m_differsFromBest;
};

} // namespace canopy
