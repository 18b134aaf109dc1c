#include "planner/search/tours/moves/moves.h"

namespace canopy {

TourMove proposeTailSwap(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const StopRef other = tours.randomStopNear(stop, random);
    const int mine = stop.tour;
    const int theirs = other.tour;
    if (mine == theirs || other.index == 0)
        return move;
    const int myEnd = tours.lastIndex(mine);
    const int theirEnd = tours.lastIndex(theirs);
    Splice& onward = move.rebuild(mine).add(mine, 0, stop.index);
    if (random.coinFlip()) {
        onward.add(theirs, other.index, theirEnd);
        move.rebuild(theirs).add(theirs, 0, other.index - 1).add(mine, stop.index + 1, myEnd);
    } else {
        onward.add(theirs, 1, other.index, true);
        move.rebuild(theirs)
            .add(theirs, 0, 0)
            .add(mine, stop.index + 1, myEnd, true)
            .add(theirs, other.index + 1, theirEnd);
    }
    return move;
}

} // namespace canopy
