#include "planner/search/tours/moves/moves.h"

namespace canopy {

TourMove proposeNewStart(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const int tour = stop.tour;
    const StopRef start = tours.randomStopNear({tour, 0}, random);
    if (start.tour == tour && start.index > 0 && tours.mayStartAt(start))
        move.rebuild(tour).add(tour, start.index, tours.lastIndex(tour)).add(tour, 0, start.index - 1);
    return move;
}

} // namespace canopy
