#pragma once

#include "planner/model/map.h"
#include "planner/model/site/shapes.h"

#include <functional>

namespace canopy {

/// Visits, at least once, every sub-cell of a map that a blocked one of a mask overlaps. Both need a frame,
/// and the two frames may differ in any way.
void forEachSubcellUnder(const Map& map, const Map& mask, const std::function<void(Subcell)>& visit);
/// The same for polygons in the map's local metres.
void forEachSubcellUnder(const Map& map, const Shapes& shapes, const std::function<void(Subcell)>& visit);

/// The specks of a scan: groups of obstacle or unknown pixels that have only floor round them, and are at
/// most `size` metres wide and high.
std::vector<std::vector<Subcell>> findSpecks(const Map& site, double size);

} // namespace canopy
