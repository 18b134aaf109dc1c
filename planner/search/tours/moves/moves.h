#pragma once

#include "planner/search/tours/tours.h"

namespace canopy {

/// Each of these draws a random move of its kind at a stop, and returns an empty move if its draw does not
/// fit the tours. None prices or changes anything.
///
/// To add a kind of move, write such a function in a file of its own and list it in `kTourMoves`, or in
/// `kSortieMoves`.

/// 2-opt: a stretch of one tour is driven backwards.
TourMove proposeReversal(const Tours& tours, StopRef stop, Random& random);
/// Or-opt: a stretch moves to beside a nearby stop, in its own tour or another.
TourMove proposeRelocation(const Tours& tours, StopRef stop, Random& random);
/// Cross-exchange: two tours trade stretches.
TourMove proposeSwap(const Tours& tours, StopRef stop, Random& random);
/// A tour that may choose its start begins at another of its stops.
TourMove proposeNewStart(const Tours& tours, StopRef stop, Random& random);

struct TourMoveKind {
    int percent; ///< How often it is drawn. These add up to 100.
    TourMove (*propose)(const Tours&, StopRef, Random&);
};

inline constexpr int kAllPercent = 100;

constexpr int percentOf(std::span<const TourMoveKind> kinds)
{
    int sum = 0;
    for (const TourMoveKind& kind : kinds)
        sum += kind.percent;
    return sum;
}

inline constexpr std::array<TourMoveKind, 4> kTourMoves{{
    {20, proposeReversal},
    {55, proposeRelocation},
    {24, proposeSwap},
    {1, proposeNewStart},
}};
static_assert(percentOf(kTourMoves) == kAllPercent);

/// A move of one of some kinds.
inline TourMove proposeOneOf(std::span<const TourMoveKind> kinds, const Tours& tours, StopRef stop,
                             Random& random)
{
    const TourMoveKind* kind = kinds.data();
    for (int drawn = random.below(kAllPercent); drawn >= kind->percent; ++kind)
        drawn -= kind->percent;
    return kind->propose(tours, stop, random);
}

inline TourMove proposeAnyMove(const Tours& tours, StopRef stop, Random& random)
{
    return proposeOneOf(kTourMoves, tours, stop, random);
}

/// The moves below change the drives from and to a start. They pay only where tours share a dock, work far
/// from it or end anywhere, so they are drawn only for sorties.

/// 2-opt*: two tours trade all that follows two nearby stops, or one's beginning for the other's end.
TourMove proposeTailSwap(const Tours& tours, StopRef stop, Random& random);
/// A tour drives to this stop first, and puts the stops before it at its end.
TourMove proposeNewOpening(const Tours& tours, StopRef stop, Random& random);
/// Two tours trade all their stops. One of them may have none.
TourMove proposeTrade(const Tours& tours, StopRef stop, Random& random);
/// The stops up to this one, or from it on, move to the beginning or the end of another tour, however far
/// away.
TourMove proposeHandOff(const Tours& tours, StopRef stop, Random& random);

inline constexpr std::array<TourMoveKind, 5> kSortieMoves{{
    {91, proposeAnyMove},
    {6, proposeTailSwap},
    {1, proposeNewOpening},
    {1, proposeTrade},
    {1, proposeHandOff},
}};
static_assert(percentOf(kSortieMoves) == kAllPercent);

} // namespace canopy
