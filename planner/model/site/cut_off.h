#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// Why no robot can get to the largest part of a site that is cut off.
struct CutOffCause {
    enum Kind { KeepOut, NarrowPassage, NoWay };

    Kind kind = NoWay;
    Position place{};          ///< A point of that part, in the frame.
    double radiusThatFits = 0; ///< Through the narrow passage.
};

/// For a floor of this map that has such a part. It takes several times as long as the floor did.
CutOffCause whyCutOff(const Map& map, const Floor& floor, const Deadline& deadline = {});

} // namespace canopy
