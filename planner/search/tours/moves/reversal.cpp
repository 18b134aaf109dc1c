#include "planner/search/tours/moves/moves.h"

namespace canopy {

TourMove proposeReversal(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const StopRef other = tours.randomStopNear(stop, random);
    const int tour = stop.tour;
    const int end = tours.lastIndex(tour);
    const int apart = std::abs(stop.index - other.index);
    // Reversing a single stop changes nothing on a grid, but on a site it drives that sweep the other way.
    const bool changesNothing = !tours.roadmap().hasDirections() && (apart == 1 || apart == end);
    if (other.tour != tour || apart == 0 || changesNothing)
        return move;

    // Two reversals make the stops neighbours in the tour: one replaces the legs that leave them, and the
    // other the legs that arrive at them. The leg that arrives at the start is the last of the tour.
    const int earlier = std::min(stop.index, other.index);
    const int later = std::max(stop.index, other.index);
    const bool replacesArrivals = random.coinFlip();
    const auto [low, high] = !replacesArrivals ? std::pair(earlier + 1, later)
                             : earlier == 0    ? std::pair(later, end)
                                               : std::pair(earlier, later - 1);
    move.rebuild(tour).add(tour, 0, low - 1).add(tour, low, high, true).add(tour, high + 1, end);
    return move;
}

} // namespace canopy
