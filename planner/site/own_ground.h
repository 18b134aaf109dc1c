#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Each robot's ground as polygons in the map's frame, from the lines of its sweeps in local metres. Slivers
/// between its passes are filled, and no two robots' polygons overlap.
std::vector<Shapes> groundsRound(const Map& site, const std::vector<std::vector<Polyline>>& sweeps,
                                 int threads);

} // namespace canopy
