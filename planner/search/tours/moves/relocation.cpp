#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// Most strings have one to three stops.
constexpr int kShortString = 3;
constexpr int kLongString = 24;
constexpr double kShortStringChance = 0.85;

/// The stops that move. They are thought of as closed into a cycle, which can be opened again anywhere.
struct Cycle {
    int tour;
    int low;
    int high;
    int pivot = 0;        ///< The stop that will be next to the host.
    bool forwards = true; ///< Whether the cycle runs forwards from the pivot.

    /// The first stop of the cycle once it is opened, if it is read forwards. It may be `high + 1`, meaning
    /// `low`.
    int opening() const { return forwards ? pivot : pivot + 1; }

    Splice& appendTo(Splice& splice, bool backwards) const
    {
        if (backwards)
            return splice.add(tour, low, opening() - 1, true).add(tour, opening(), high, true);
        return splice.add(tour, opening(), high).add(tour, low, opening() - 1);
    }
};

/// Either a string of stops from this one on, or a loop: all that lies between this stop and one close to it.
std::optional<Cycle> pickCycle(const Tours& tours, StopRef stop, Random& random)
{
    const int end = tours.lastIndex(stop.tour);
    const bool ahead = random.coinFlip();
    Cycle cycle{stop.tour, stop.index, stop.index};
    if (random.coinFlip()) {
        const StopRef other = tours.randomStopNear(stop, random);
        if (other.tour != stop.tour)
            return std::nullopt;
        const int earlier = std::min(stop.index, other.index);
        const int later = std::max(stop.index, other.index);
        const bool endsAtStart = earlier == 0 && !ahead; // The start also follows the last stop.
        cycle.low = (endsAtStart ? later : earlier) + 1;
        cycle.high = endsAtStart ? end : later - 1;
    } else {
        const int more = random.below(random.chance(kShortStringChance) ? kShortString : kLongString);
        (ahead ? cycle.high : cycle.low) += ahead ? more : -more;
    }
    if (cycle.low > cycle.high || cycle.low < 1 || cycle.high > end)
        return std::nullopt;

    cycle.pivot = random.coinFlip() ? cycle.low : cycle.high;
    const bool singleSweep = cycle.low == cycle.high && tours.roadmap().hasDirections();
    cycle.forwards = singleSweep ? random.coinFlip() : cycle.pivot == cycle.low;
    if (cycle.high - cycle.low >= kShortString && random.coinFlip()) {
        cycle.pivot = random.between(cycle.low, cycle.high);
        cycle.forwards = random.coinFlip();
    }
    return cycle;
}

} // namespace

TourMove proposeRelocation(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const std::optional<Cycle> cycle = pickCycle(tours, stop, random);
    if (!cycle)
        return move;
    const auto [tour, low, high, pivot, forwards] = *cycle;
    const StopRef host = tours.randomStopNear({tour, pivot}, random);
    if (host.tour == tour && host.index >= low && host.index <= high)
        return move;

    // The cycle goes after the host, pivot first, or before it, pivot last. It then follows the stop `gap`.
    const bool afterHost = random.coinFlip();
    const bool backwards = forwards != afterHost;
    const int end = tours.lastIndex(tour);
    const int hostEnd = tours.lastIndex(host.tour);
    const int gap = afterHost ? host.index : host.index == 0 ? hostEnd : host.index - 1;
    const bool keepsOrder = (low == high && !tours.roadmap().hasDirections()) ||
                            (!backwards && (cycle->opening() == low || cycle->opening() == high + 1));
    if (host.tour == tour && keepsOrder && (gap == low - 1 || gap == high))
        return move;

    Splice& taker = move.rebuild(host.tour);
    if (host.tour != tour) {
        cycle->appendTo(taker.add(host.tour, 0, gap), backwards).add(host.tour, gap + 1, hostEnd);
        move.rebuild(tour).add(tour, 0, low - 1).add(tour, high + 1, end);
    } else if (gap < low) {
        cycle->appendTo(taker.add(tour, 0, gap), backwards)
            .add(tour, gap + 1, low - 1)
            .add(tour, high + 1, end);
    } else {
        cycle->appendTo(taker.add(tour, 0, low - 1).add(tour, high + 1, gap), backwards)
            .add(tour, gap + 1, end);
    }
    return move;
}

} // namespace canopy
