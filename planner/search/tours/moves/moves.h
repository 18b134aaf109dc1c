#pragma once

#include "planner/search/tours/tours.h"

namespace canopy {

/// Each of these draws a random move of its kind at a stop, and returns an empty move if its draw does not
/// fit the tours. None prices or changes anything.
///
/// To add a kind of move, write such a function in a file of its own and list it in `kTourMoves`.

/// 2-opt: a stretch of one tour is driven backwards.
TourMove proposeReversal(const Tours& tours, StopRef stop, Random& random);
/// Or-opt: a stretch moves to beside a nearby stop, in its own tour or another.
TourMove proposeRelocation(const Tours& tours, StopRef stop, Random& random);
/// Cross-exchange: two robots trade stretches.
TourMove proposeSwap(const Tours& tours, StopRef stop, Random& random);
/// A robot that may choose its start begins the same tour at another stop.
TourMove proposeNewStart(const Tours& tours, StopRef stop, Random& random);

struct TourMoveKind {
    int percent; ///< How often it is drawn. These add up to 100.
    TourMove (*propose)(const Tours&, StopRef, Random&);
};

inline constexpr std::array<TourMoveKind, 4> kTourMoves{{
    {20, proposeReversal},
    {55, proposeRelocation},
    {24, proposeSwap},
    {1, proposeNewStart},
}};

/// A move of one of those kinds.
inline TourMove proposeAnyMove(const Tours& tours, StopRef stop, Random& random)
{
    constexpr int kAllPercent = 100;
    const TourMoveKind* kind = kTourMoves.data();
    for (int drawn = random.below(kAllPercent); drawn >= kind->percent; ++kind)
        drawn -= kind->percent;
    return kind->propose(tours, stop, random);
}

/// 2-opt*: two tours trade all that follows two nearby stops, or one's beginning for the other's end. It pays
/// only where tours share a dock or end anywhere, so it is drawn only for sorties.
TourMove proposeTailSwap(const Tours& tours, StopRef stop, Random& random);

} // namespace canopy
