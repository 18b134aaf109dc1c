#pragma once

#include "planner/model/robot.h"
#include "planner/model/terrain.h"

#include <string>

namespace canopy {

/// The size of a sub-cell and the pose of the grid's bottom left corner, as in ROS.
struct Frame {
    double subcellSize = 1;
    Position origin{};
    double yaw = 0;
    UnknownKeys unknown{};

    /// The place that lies `right` and `up` sub-cells from the grid's bottom left corner.
    Position toWorld(double right, double up) const;
    /// The inverse of `toWorld`.
    Position toGrid(Position world) const;
    bool operator==(const Frame&) const = default;
};

/// What is left of the occupancy map that a map was made from. Areas are in sub-cells.
struct SourceArea {
    double free = 0;
    std::map<Subcell, double>
        partlyFree{}; ///< Free sub-cells that overhang an obstacle: the share that does not.
    UnknownKeys unknown{};
    bool operator==(const SourceArea&) const = default;
};

/// Everything that a map file holds. It may not be plannable; `Problem` checks that.
struct Map {
    std::string name;
    Terrain terrain;
    std::vector<Robot> robots{};
    std::optional<Frame> frame{};
    std::optional<SourceArea> source{};
    /// In metres; only with a frame. Without it, a robot is no wider than a sub-cell.
    std::optional<double> robotRadius{};
    UnknownKeys unknown{};
    std::map<CellEdge, UnknownKeys> unknownOnEdges{};

    /// The centre of a sub-cell in the frame. Without one, a sub-cell is the unit and the origin is bottom
    /// left.
    Position centreOf(Subcell at) const;
    /// The sub-cell that holds a place; it may be off the map.
    Subcell subcellAt(Position world) const;
    /// How far apart two robots' centres must stay. At least 1.
    double bodyWidthInSubcells() const
    {
        return frame && robotRadius ? std::max(1.0, 2 * *robotRadius / frame->subcellSize) : 1;
    }
    /// The free sub-cells on which a robot may start.
    std::vector<Subcell> startsOf(const Robot& robot) const;
    /// The map at another size. Ground keeps its place in the frame; robots that fall off are removed.
    Map resized(int subcellWidth, int subcellHeight) const;

    bool operator==(const Map&) const = default;
};

/// Throws `InputError`, naming the nearest free place, if a robot starts on an obstacle or off the map.
void checkStarts(const Map& map);

} // namespace canopy
