#pragma once

#include "planner/model/map.h"

namespace canopy {

/// The points of a site that are at least `room` metres from every obstacle and keep-out and from the edge of
/// its ground, as polygons in local metres. Arcs are within `tolerance`. Throws `Interrupted` if the deadline
/// passes.
Shapes spaceWithRoom(const Map& map, double room, double tolerance, int threads = 1,
                     const Deadline& deadline = {});

/// The squares of a raster that have some kind of ground, as polygons in a frame that says where it lies.
Shapes outlineOf(const Terrain& raster, Ground ground, const Frame& frame);

} // namespace canopy
