#include "planner/search/tours/territories.h"

namespace canopy {
namespace {

constexpr int kMostHandedOver = 150;
/// Ground that is joined only by a way round of more sweeps than this is taken to be split.
constexpr int kMostSweepsSearched = 500;

} // namespace

Territories::Territories(const SweepNeighbours& neighbours, const Tours& tours)
    : m_neighbours(neighbours), m_owners(neighbours.sweepCount(), -1), m_marks(m_owners.size())
{
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        m_counts[tours.robotOf(tour)] += tours.lastIndex(tour);
        for (int index = 1; index <= tours.lastIndex(tour); ++index)
            m_owners[tours.placeOf({tour, index}) / 2] = tours.robotOf(tour);
    }
}

void Territories::hand(bool forwards)
{
    for (const Handover& handover : m_handovers)
        m_owners[handover.sweep] = forwards ? handover.taker : handover.giver;
}

double Territories::borderChange(const Tours& tours, const TourMove& move)
{
    m_handovers.clear();
    if (move.splices().size() == 1)
        return 0;
    for (const Splice& splice : move.splices()) {
        const int taker = tours.robotOf(splice.tour());
        for (const Stretch& stretch : splice) {
            const int giver = tours.robotOf(stretch.tour);
            if (giver != taker && sizeOf(m_handovers) + stretch.high - stretch.low > kMostHandedOver)
                return kInfinity;
            for (int index = stretch.low; giver != taker && index <= stretch.high; ++index)
                m_handovers.push_back({tours.placeOf({stretch.tour, index}) / 2, giver, taker});
        }
    }
    double change = 0;
    for (const auto& [sweep, giver, taker] : m_handovers) {
        for (const SweepNeighbours::Neighbour& near : m_neighbours.of(sweep))
            change += m_owners[near.sweep] == giver   ? near.tie
                      : m_owners[near.sweep] == taker ? -near.tie
                                                      : 0;
        m_owners[sweep] = taker;
    }
    hand(false);
    return change;
}

/// Each part that is left of its ground touches a sweep that changed hands. So it is enough that the robot's
/// sweeps at the change are connected to each other.
bool Territories::staysConnected(int robot)
{
    const std::int64_t wanted = ++m_mark;
    const std::int64_t seen = ++m_mark;
    int missing = 0;
    int taken = 0;
    int given = 0;
    const auto want = [&](int sweep) {
        if (m_owners[sweep] == robot && std::exchange(m_marks[sweep], wanted) != wanted && missing++ == 0)
            m_open.assign(1, sweep);
    };
    for (const Handover& handover : m_handovers) {
        ++(handover.taker == robot ? taken : given);
        want(handover.sweep);
        for (const SweepNeighbours::Neighbour& near : m_neighbours.of(handover.sweep))
            want(near.sweep);
    }
    const bool keepsSome = m_counts[robot] > given;
    if (missing == 0 || (missing == taken && keepsSome))
        return missing == 0;
    m_marks[m_open.front()] = seen;
    --missing;
    for (int index = 0; missing > 0 && index < std::min(sizeOf(m_open), kMostSweepsSearched); ++index) {
        for (const SweepNeighbours::Neighbour& near : m_neighbours.of(m_open[index])) {
            if (m_owners[near.sweep] != robot || m_marks[near.sweep] == seen)
                continue;
            missing -= std::exchange(m_marks[near.sweep], seen) == wanted ? 1 : 0;
            m_open.push_back(near.sweep);
        }
    }
    return missing == 0;
}

bool Territories::admit()
{
    if (m_handovers.empty())
        return true;
    hand(true);
    if (!staysConnected(m_handovers.front().giver) || !staysConnected(m_handovers.front().taker)) {
        hand(false);
        return false;
    }
    for (const Handover& handover : m_handovers) {
        --m_counts[handover.giver];
        ++m_counts[handover.taker];
    }
    return true;
}

} // namespace canopy
