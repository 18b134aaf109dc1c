#pragma once

#include "planner/site/layout.h"

namespace canopy {

struct LayoutLimits {
    Deadline deadline{}; ///< If this passes, `Interrupted` is thrown.
    int threads = 1;
    Deadline tries{}; ///< Once this has passed, the best layout so far is taken.
};

/// `layOut` for a vehicle that steers. Every sweep can be entered and left at both ends. Unless the site says
/// how many laps to drive, it tries several numbers, and takes the one that leaves the best room for the
/// turns.
///
/// The map must outlive the layout. Throws `InputError` as `departuresOfBases` does.
Layout layOutForSteering(const Map& map, const Floor& floor, const DocksInUse& docks,
                         const LayoutLimits& limits);

/// For a vehicle that may not reverse: how many square metres of the ground with no room to turn a layout
/// would gain if it might. Throws `Interrupted` if the deadline passes.
double gainOfReversing(const Map& map, const Floor& floor, const Layout& forwards, const Deadline& deadline);

} // namespace canopy
