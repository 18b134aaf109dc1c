#pragma once

#include "planner/model/map.h"

#include <functional>

namespace canopy {

// Where shapes meet squares. Maps here need a frame.

/// Visits, at least once, each square of a map that a shape overlaps.
void forEachSquareUnder(const Map& map, const NamedShape& shape, const std::function<void(Subcell)>& visit);

/// A grid's terrain, or a site with all its layers on its own squares. A square is free only if all of it is.
/// Throws `InputError` if there would be too many.
Terrain rasterOf(const Map& map);

/// Lays keep-outs, zones, ways and slow ground on a map. A site keeps them as shapes, and a grid's sub-cells
/// and weights change. Only the ground that is in both a new zone and an earlier one is still to be covered.
/// On a scan, a way also opens unknown space, but no obstacle.
void layShapes(Map& map, NamedShapes shapes);

/// Slow ground from the slowness of each pixel, row by row from the top. The steps of the pixels are
/// smoothed, so that a robot which drives along an edge need not keep changing its speed.
NamedShapes slowShapesOf(const std::vector<float>& slowness, int columns, const Frame& frame,
                         const std::string& name);

/// Whether any ground under a shape is free.
bool overlapsFreeGround(const Map& map, const NamedShape& shape);

} // namespace canopy
