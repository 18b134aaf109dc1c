#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// So many random stops are looked at to find one that is near a dock.
constexpr int kOpeningsTried = 8;
/// And up to so many tours to find a partner for a move, or more to find an empty one.
constexpr int kMostPartnersTried = 4;
constexpr int kMostEmptyPartnersTried = 16;

/// Appends all stops of `from` but its start, as a ring that is opened before the stop `opening`.
void appendRing(Splice& splice, const Tours& tours, int from, int opening)
{
    splice.add(from, opening, tours.lastIndex(from)).add(from, 1, opening - 1);
}

/// A random tour, with a leaning towards those that start near the stop. Half of the time it looks for an
/// empty one.
int partnerFor(const Tours& tours, StopRef stop, Random& random)
{
    const bool wantsEmpty = random.coinFlip();
    std::tuple<bool, double, int> best{true, kInfinity, 0};
    for (int left = random.between(1, wantsEmpty ? kMostEmptyPartnersTried : kMostPartnersTried); left > 0;
         --left) {
        const int other = random.below(tours.tourCount());
        best = std::min(best,
                        {wantsEmpty && tours.lastIndex(other) > 0,
                         tours.roadmap().leastLength(tours.placeOf({other, 0}), tours.placeOf(stop)), other});
    }
    return std::get<2>(best);
}

/// Where a tour is to be opened for the start of `taker`: either as it is now, or near that start.
int openingFor(const Tours& tours, int taker, int from, Random& random)
{
    if (tours.lastIndex(from) == 0 || random.coinFlip())
        return 1;
    std::pair<double, int> nearest{kInfinity, 1};
    for (int tried = 0; tried < kOpeningsTried; ++tried) {
        const int index = random.between(1, tours.lastIndex(from));
        nearest = std::min(
            nearest,
            {tours.roadmap().leastLength(tours.placeOf({taker, 0}), tours.placeOf({from, index})), index});
    }
    return nearest.second;
}

} // namespace

TourMove proposeNewOpening(const Tours& tours, StopRef stop, Random& /*random*/)
{
    TourMove move;
    if (stop.index > 1)
        appendRing(move.rebuild(stop.tour).add(stop.tour, 0, 0), tours, stop.tour, stop.index);
    return move;
}

TourMove proposeTrade(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const int other = partnerFor(tours, stop, random);
    if (other == stop.tour)
        return move;
    for (const auto& [taker, giver] : {std::pair{stop.tour, other}, std::pair{other, stop.tour}})
        appendRing(move.rebuild(taker).add(taker, 0, 0), tours, giver,
                   openingFor(tours, taker, giver, random));
    return move;
}

TourMove proposeHandOff(const Tours& tours, StopRef stop, Random& random)
{
    TourMove move;
    const int giver = stop.tour;
    const int taker = partnerFor(tours, stop, random);
    const int end = tours.lastIndex(giver);
    if (taker == giver || stop.index == 0)
        return move;
    const bool givesEnd = random.coinFlip();
    const int low = givesEnd ? stop.index : 1;
    const int high = givesEnd ? end : stop.index;
    const int gap = random.coinFlip() ? 0 : tours.lastIndex(taker);
    move.rebuild(giver).add(giver, 0, low - 1).add(giver, high + 1, end);
    move.rebuild(taker)
        .add(taker, 0, gap)
        .add(giver, low, high, random.coinFlip())
        .add(taker, gap + 1, tours.lastIndex(taker));
    return move;
}

} // namespace canopy
