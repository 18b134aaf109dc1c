#pragma once

#include "planner/model/map.h"
#include "planner/model/site/shapes.h"

namespace canopy {

/// The points of a site that are at least `room` metres from every blocked pixel and from the scan's border,
/// as polygons in local metres. Arcs are within `tolerance`. Throws `Interrupted` if the deadline passes.
Shapes spaceWithRoom(const Map& map, double room, double tolerance, int threads, const Deadline& deadline);

} // namespace canopy
