#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// Most strings have one to three stops.
constexpr int kShortString = 3;
constexpr int kLongString = 24;
constexpr double kShortStringChance = 0.85;

/// The stops that move. They are thought of as closed into a ring, which can be opened again anywhere.
struct Ring {
    int robot;
    int low;
    int high;
    int pivot = 0;        ///< The stop that will be next to the host.
    bool forwards = true; ///< Whether the ring runs forwards from the pivot.

    /// The first stop of the ring once it is opened, if it is read forwards. It may be `high + 1`, meaning
    /// `low`.
    int opening() const { return forwards ? pivot : pivot + 1; }

    Splice& appendTo(Splice& splice, bool backwards) const
    {
        if (backwards)
            return splice.add(robot, low, opening() - 1, true).add(robot, opening(), high, true);
        return splice.add(robot, opening(), high).add(robot, low, opening() - 1);
    }
};

/// Either a string of stops from this one on, or a loop: all that lies between this stop and one close to it.
std::optional<Ring> pickRing(const Tours& tours, StopRef stop, Random& random)
{
    const int end = tours.lastIndex(stop.robot);
    const bool ahead = random.coinFlip();
    Ring ring{stop.robot, stop.index, stop.index};
    if (random.coinFlip()) {
        const StopRef other = tours.randomStopNear(stop, random);
        if (other.robot != stop.robot)
            return std::nullopt;
        const int earlier = std::min(stop.index, other.index);
        const int later = std::max(stop.index, other.index);
        const bool endsAtStart = earlier == 0 && !ahead; // The start also follows the last stop.
        ring.low = (endsAtStart ? later : earlier) + 1;
        ring.high = endsAtStart ? end : later - 1;
    } else {
        const int more = random.below(random.chance(kShortStringChance) ? kShortString : kLongString);
        (ahead ? ring.high : ring.low) += ahead ? more : -more;
    }
    if (ring.low > ring.high || ring.low < 1 || ring.high > end)
        return std::nullopt;

    ring.pivot = random.coinFlip() ? ring.low : ring.high;
    ring.forwards = ring.pivot == ring.low;
    if (ring.high - ring.low >= kShortString && random.coinFlip()) {
        ring.pivot = random.between(ring.low, ring.high);
        ring.forwards = random.coinFlip();
    }
    return ring;
}

} // namespace

TourMove proposeRelocation(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const std::optional<Ring> ring = pickRing(tours, stop, random);
    if (!ring)
        return move;
    const auto [robot, low, high, pivot, forwards] = *ring;
    const StopRef host = tours.randomStopNear({robot, pivot}, random);
    if (host.robot == robot && host.index >= low && host.index <= high)
        return move;

    // The ring goes after the host, pivot first, or before it, pivot last. It then follows the stop `gap`.
    const bool afterHost = random.coinFlip();
    const bool backwards = forwards != afterHost;
    const int end = tours.lastIndex(robot);
    const int hostEnd = tours.lastIndex(host.robot);
    const int gap = afterHost ? host.index : host.index == 0 ? hostEnd : host.index - 1;
    const bool keepsOrder =
        low == high || (!backwards && (ring->opening() == low || ring->opening() == high + 1));
    if (host.robot == robot && keepsOrder && (gap == low - 1 || gap == high))
        return move;

    Splice& taker = move.rebuild(host.robot);
    if (host.robot != robot) {
        ring->appendTo(taker.add(host.robot, 0, gap), backwards).add(host.robot, gap + 1, hostEnd);
        move.rebuild(robot).add(robot, 0, low - 1).add(robot, high + 1, end);
    } else if (gap < low) {
        ring->appendTo(taker.add(robot, 0, gap), backwards)
            .add(robot, gap + 1, low - 1)
            .add(robot, high + 1, end);
    } else {
        ring->appendTo(taker.add(robot, 0, low - 1).add(robot, high + 1, gap), backwards)
            .add(robot, gap + 1, end);
    }
    return move;
}

} // namespace canopy
