#pragma once

#include "planner/model/floor/shapes.h"
#include "planner/model/map.h"

namespace canopy {

/// Closes every free sub-cell of a map that a blocked one of a mask overlaps, and returns how many they are.
/// Both need a frame, and the two frames may differ in any way.
int applyKeepOut(Map& map, const Map& mask);

/// The same for polygons in the map's local metres.
int applyKeepOut(Map& map, const Shapes& shapes);

/// The specks of a scan: groups of obstacle or unknown pixels that have only floor round them, and are at
/// most `size` metres wide and high.
std::vector<std::vector<Subcell>> findSpecks(const Map& site, double size);

} // namespace canopy
