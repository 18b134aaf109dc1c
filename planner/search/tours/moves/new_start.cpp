#include "planner/search/tours/moves/moves.h"

namespace canopy {

TourMove proposeNewStart(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const int robot = stop.robot;
    const StopRef start = tours.randomStopNear({robot, 0}, random);
    if (start.robot == robot && start.index > 0 && tours.mayStartAt(start))
        move.rebuild(robot).add(robot, start.index, tours.lastIndex(robot)).add(robot, 0, start.index - 1);
    return move;
}

} // namespace canopy
