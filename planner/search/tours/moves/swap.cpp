#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// The stretches are either two loops that leave from one junction, or two that run side by side.
constexpr double kSwapLoopsChance = 0.6;
/// In stops, for stretches that run side by side.
constexpr int kLongestSwap = 400;

/// A stop some way before or after this one in its tour.
StopRef randomStopAlong(const Tours& tours, StopRef stop, Random& random)
{
    const int end = tours.lastIndex(stop.tour);
    const auto stops = static_cast<int>(random.logUniform(1, std::min(kLongestSwap, end + 1)));
    return {stop.tour, std::clamp(stop.index + (random.coinFlip() ? stops : -stops), 0, end)};
}

/// What lies between two stops of one tour. Each end is included or not at random, but never the start.
Stretch stretchBetween(StopRef a, StopRef b, Random& random)
{
    return {a.tour, std::max(1, std::min(a.index, b.index) + random.below(2)),
            std::max(a.index, b.index) - random.below(2), false};
}

} // namespace

TourMove proposeSwap(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const StopRef other = tours.randomStopNear(stop, random);
    if (other.tour == stop.tour)
        return move;
    const bool loops = random.chance(kSwapLoopsChance);
    const StopRef stopEnd = loops ? tours.randomStopNear(stop, random) : randomStopAlong(tours, stop, random);
    const StopRef otherEnd = tours.randomStopNear(loops ? other : stopEnd, random);
    if (stopEnd.tour != stop.tour || otherEnd.tour != other.tour)
        return move;
    const Stretch mine = stretchBetween(stop, stopEnd, random);
    const Stretch theirs = stretchBetween(other, otherEnd, random);
    if (mine.low > mine.high || theirs.low > theirs.high)
        return move;

    const bool backwards =
        loops ? random.coinFlip() : (stop.index < stopEnd.index) != (other.index < otherEnd.index);
    for (const auto& [out, in] : {std::pair(mine, theirs), std::pair(theirs, mine)})
        move.rebuild(out.tour)
            .add(out.tour, 0, out.low - 1)
            .add(in.tour, in.low, in.high, backwards)
            .add(out.tour, out.high + 1, tours.lastIndex(out.tour));
    return move;
}

} // namespace canopy
