#pragma once

#include "planner/search/tours/tours.h"
#include "planner/site/sweep_neighbours.h"

namespace canopy {

/// Who covers which of a site's sweeps while tours are annealed. With it robots trade only along their
/// borders, pay for the borders' length, and never split their ground.
class Territories {
public:
    /// What a metre of border costs, in metres of driving.
    static constexpr double kBorderCost = 0.16;

    Territories(const SweepNeighbours& neighbours, const Tours& tours);

    /// By how many metres a move would lengthen the borders. Infinite if it hands over too much to check.
    double borderChange(const Tours& tours, const TourMove& move);
    /// Makes the move that was priced last, unless it would split a robot's ground.
    bool admit();

private:
    struct Handover {
        int sweep;
        int giver;
        int taker;
    };

    void hand(bool forwards);
    bool staysConnected(int robot);

    const SweepNeighbours& m_neighbours;
    Owners m_owners;             ///< −1 also for sweeps in none of these tours.
    std::map<int, int> m_counts; ///< Of sweeps, by robot.
    std::vector<Handover> m_handovers;

    std::vector<int> m_open;
    std::vector<std::int64_t> m_marks;
    std::int64_t m_mark = 0;
};

} // namespace canopy
