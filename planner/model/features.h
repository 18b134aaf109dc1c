#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A way in which a job goes beyond the paper's, where equal robots cover all free ground and return.
/// Every method and every bound lists the features that it supports, and is not used with any other.
enum Feature : unsigned {
    UnequalSpeeds = 1U << 0U,
    Batteries = 1U << 1U,
    Zones = 1U << 2U,
    OpenEnds = 1U << 3U,
    OrderedLaps = 1U << 4U,
};
/// A set of `Feature` bits.
using Features = unsigned;

inline constexpr Features kAllFeatures = UnequalSpeeds | Batteries | Zones | OpenEnds | OrderedLaps;

Features featuresOf(const Map& map);

/// Those that a method must support. On a site, ground that need not be covered gets no lanes, so no method
/// has to know of it.
Features featuresForMethods(const Map& map);

inline bool supportsAll(Features supported, Features needed)
{
    return (needed & ~supported) == 0;
}

/// For messages, such as "robots of different speeds or a limited endurance".
std::string describeFeatures(Features features);

} // namespace canopy
