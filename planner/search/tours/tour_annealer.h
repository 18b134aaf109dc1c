#pragma once

#include "planner/search/common/effort.h"
#include "planner/search/common/load_balance.h"
#include "planner/search/tours/tours.h"

namespace canopy {

/// The settings of one run. Costs and loads are in mean sub-cell weights.
struct TourSchedule {
    Ramp temperature;
    Pricing pricing;
    double turnCost = 0;      ///< Per quarter turn, beside any turn time.
    bool neverSlower = false; ///< Refuses moves that would delay the last robot.
};

/// Simulated annealing on tours of sub-cells: reversing a stretch, moving a string or a whole loop within or
/// between robots, swapping stretches between two robots, and moving a start within its cell.
/// Moves are tried where they can help: at drives longer than a step, and where robots meet.
class TourAnnealer {
public:
    TourAnnealer(const Problem& problem, const Team& team, double turnTime, const TourSchedule& schedule,
                 LegCache& legs, Random& random);

    /// Returns the best routes seen. It ends early once no time exceeds `target`.
    Routes run(const Effort& effort, double target);

private:
    using Place = Tours::Place;

    void propose();
    void tryReversal(Place a);
    void tryRelocation(Place a);
    void trySwap(Place a);
    void tryNewStart(int robot);
    bool takesAnAnchor(const Recipe& recipe) const;
    void attempt(std::initializer_list<Recipe> recipes);

    /// A stop a few steps from this one, or this one itself.
    Place near(Place place);
    double load(const Tours::Totals& totals) const { return totals.time + m_turnTime * totals.turns; }
    std::vector<double> loads() const;
    /// Returns how many stops it looked at.
    int findHotSpots();
    void keepAsBest();
    Routes bestRoutes() const;

    const Problem& m_problem;
    double m_turnTime;
    TourSchedule m_schedule;
    LegCache& m_legs;
    Random& m_random;
    double m_unit;
    Tours m_tours;
    LoadBalance m_balance;
    double m_temperature = 0;
    double m_slowestAllowed = kInfinity;
    double m_tieBreaker = 0; ///< Total time and turn cost, counted from the start.
    std::vector<int> m_hotSpots;
    std::vector<Subcell> m_anchors;

    Record m_record;
    std::vector<Path> m_bestStops;
    std::vector<bool> m_differsFromBest;
};

} // namespace canopy
