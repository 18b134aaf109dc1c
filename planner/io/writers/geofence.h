#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Shapes of the frame that an autopilot is to stay within, and out of.
struct Geofence {
    struct Circle {
        Position centre;
        double radius;
        bool operator==(const Circle&) const = default;
    };

    std::optional<Ring> inclusion{};
    std::vector<Ring> exclusions{};
    std::vector<Circle> excludedCircles{};
    /// The metres by which it may lie beyond a true edge, because no closer fence fits.
    double beyondEdges = 0;

    /// A circle takes the room of two.
    int cornerCount() const;
    bool operator==(const Geofence&) const = default;
};

/// For the robot that starts at a point of the frame: the boundary of the piece of ground that it is on, that
/// piece's holes, and the keep-outs that it could come near. A scan has only its keep-outs, and a grid
/// nothing.
///
/// If that has more than `mostCorners`, it is simplified. Every route of the map then still keeps its margin,
/// and half of all its room, from the fence.
Geofence geofenceOf(const Map& map, Position start, int mostCorners);

} // namespace canopy
