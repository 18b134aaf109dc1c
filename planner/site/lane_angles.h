#pragma once

#include "planner/model/map.h"

namespace canopy {

/// The directions that a site's lanes may take, in radians, the likeliest first.
std::vector<double> laneAnglesFor(const Map& map, const std::vector<Ring>& outlines);
/// The one of them at which lanes over all of the ground take the least time, by an estimate.
double fastestLaneAngle(const Map& map, const std::vector<Ring>& outlines);

} // namespace canopy
