#pragma once

#include "planner/model/position.h"
#include "planner/model/robot.h"

namespace canopy {

/// Where a map lies: the size of its squares and the pose of its bottom left corner, as in ROS.
struct Frame {
    double subcellSize = 1;
    Position origin{};
    double yaw = 0;
    /// Where it is known, the projected system of which the frame gives the coordinates, in metres: a code, a
    /// PROJ string or WKT.
    std::string coordinateSystem{};
    UnknownKeys unknown{};

    /// The place that lies `right` and `up` squares from the map's bottom left corner.
    Position toWorld(double right, double up) const
    {
        return {origin.x + subcellSize * (right * std::cos(yaw) - up * std::sin(yaw)),
                origin.y + subcellSize * (right * std::sin(yaw) + up * std::cos(yaw))};
    }

    /// The inverse of `toWorld`.
    Position toGrid(Position world) const
    {
        const double x = (world.x - origin.x) / subcellSize;
        const double y = (world.y - origin.y) / subcellSize;
        return {x * std::cos(yaw) + y * std::sin(yaw), y * std::cos(yaw) - x * std::sin(yaw)};
    }

    /// A point of the frame as *local* metres, to the right of and above the map's bottom left corner, and
    /// back.
    Position toLocal(Position world) const { return subcellSize * toGrid(world); }
    Position fromLocal(Position local) const { return toWorld(local.x / subcellSize, local.y / subcellSize); }

    bool operator==(const Frame&) const = default;
};

} // namespace canopy
