#pragma once

#include "planner/search/tours/annealing.h"

namespace canopy {

/// Reorders one robot's tour of a site so that it is elsewhere whenever other robots may be near. Where
/// robots drift, waiting for them gets dearer as the job goes on, while another order costs little.
class Staggering : Annealing<Staggering> {
public:
    /// Times at which the robot should not pass the middle of a sweep.
    struct Span {
        double from;
        double until;
    };
    /// By sweep. Those of one sweep do not overlap.
    using Busy = std::vector<std::vector<Span>>;

    /// `tours` has the one tour. `busy` must outlive this. In the end, a second of clash is worth
    /// `clashWorth` seconds of driving.
    Staggering(Tours tours, const CostModel& costs, const Busy& busy, double clashWorth = 1);

    /// The seconds by which sweeps would have to be moved to fall outside their spans, summed.
    double clash() const { return m_clash; }
    Itinerary run(const Effort& effort, Random& random);

private:
    friend Annealing;

    int reprice(const Progress& progress);
    TourMove propose(HotSpots& hotSpots, Random& random) const;
    std::optional<Tours::Totals> price(const TourMove& move, double allowance) const;
    void apply(const TourMove& move, const Tours::Totals& totals);
    void forgetBest();

    double timeAt(int index) const;
    double timeOf(const Tours::Totals& totals) const
    {
        return m_costs.time(m_tours.robotOf(0), totals.length, totals.turns);
    }
    double clashAt(int index, double time) const;
    void measure();

    const Busy& m_busy;
    double m_clashWorth;
    std::vector<int> m_exposed; ///< The stops that have spans, in order.
    double m_clash = 0;
    double m_clashPrice = 0;
    Itinerary m_best{};
};

} // namespace canopy
