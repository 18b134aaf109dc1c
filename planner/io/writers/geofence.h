#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Polygons of the frame that an autopilot is to stay within, and out of.
struct Geofence {
    std::optional<Ring> inclusion{};
    std::vector<Ring> exclusions{};

    int cornerCount() const;
};

/// For the robot that starts at a point of the frame: the boundary of the piece of ground that it is on, that
/// piece's holes, and the keep-outs that it could come near. A scan has only its keep-outs, and a grid
/// nothing.
Geofence geofenceOf(const Map& map, Position start);

} // namespace canopy
