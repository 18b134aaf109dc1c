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
    /// Where it is known, the projected system of which the frame gives the coordinates, in metres: a code, a
    /// PROJ string or WKT.
    std::string coordinateSystem{};
    UnknownKeys unknown{};

    /// The place that lies `right` and `up` sub-cells from the grid's bottom left corner.
    Position toWorld(double right, double up) const;
    /// The inverse of `toWorld`.
    Position toGrid(Position world) const;
    /// A point of the frame as metres to the right of and above the grid's bottom left corner, and back.
    Position toLocal(Position world) const { return subcellSize * toGrid(world); }
    Position fromLocal(Position local) const { return toWorld(local.x / subcellSize, local.y / subcellSize); }
    bool operator==(const Frame&) const = default;
};

/// What is left of the occupancy map that a map was made from. Areas are in sub-cells.
struct SourceArea {
    double free = 0;
    std::map<Subcell, double>
        partlyFree{}; ///< Free sub-cells that overhang an obstacle: the share that does not.
    /// The floor that the robots could sweep if they were not bound to the grid, where that is known.
    std::optional<double> coverable{};
    UnknownKeys unknown{};
    bool operator==(const SourceArea&) const = default;
};

/// What makes a map a site: a real floor that is planned on its own geometry, in metres and seconds. The
/// map's terrain is then the scan, with a sub-cell for each pixel, and its frame says where the scan lies.
struct Site {
    static constexpr double kDefaultSpeed = 0.5;
    static constexpr double kDefaultTurnTime = 1;

    double toolWidth = 0;
    /// Degrees counter-clockwise from the frame's x axis. Without it, lanes are fitted to the site.
    std::optional<double> laneAngle{};
    UnknownKeys unknown{};
    bool operator==(const Site&) const = default;
};

/// Everything that a map file holds. It may not be plannable; `Problem` checks that.
struct Map {
    std::string name;
    Terrain ground;
    std::vector<Robot> robots{};
    std::optional<Frame> frame{};
    std::optional<SourceArea> source{};
    std::optional<Site> siteSettings{};
    /// In metres; only with a frame. Without it, a robot is as wide as its tool.
    std::optional<double> robotRadius{};
    UnknownKeys unknown{};
    std::map<CellEdge, UnknownKeys> unknownOnEdges{};

    /// The centre of a sub-cell in the frame. Without one, a sub-cell is the unit and the origin is bottom
    /// left.
    Position centreOf(Subcell at) const;
    /// The sub-cell that holds a place; it may be off the map.
    Subcell subcellAt(Position world) const;
    /// In metres. On a grid the tool is one sub-cell wide, and without a frame that counts as 1 m.
    double toolWidth() const
    {
        return siteSettings ? siteSettings->toolWidth : frame ? frame->subcellSize : 1;
    }
    double bodyRadius() const { return robotRadius.value_or(toolWidth() / 2); }
    /// Whether the cost model's times are seconds, and not weights.
    bool isInSeconds() const { return siteSettings || (frame && !robots.empty() && robots.front().speed); }
    /// Where a spot is in the frame. For a whole cell, that is its first sub-cell.
    Position positionOf(const Spot& spot) const;
    /// The spot at a point of the frame: on a site that very point, and on a grid the sub-cell there.
    Spot spotAt(Position world) const { return siteSettings ? Spot(world) : Spot(subcellAt(world)); }
    Position startOf(const Robot& robot) const { return positionOf(robot.start); }
    Position dockOf(const Robot& robot) const { return positionOf(robot.dock.value_or(robot.start)); }
    /// How far apart two robots' centres must stay. At least 1.
    double bodyWidthInSubcells() const
    {
        return frame ? std::max(1.0, 2 * bodyRadius() / frame->subcellSize) : 1;
    }
    /// The free sub-cells on which a robot may start.
    std::vector<Subcell> startsOf(const Robot& robot) const;
    /// Closes a sub-cell to robots. False if it was not free.
    bool keepOut(Subcell at);
    /// The map at another size. Ground keeps its place in the frame; robots and docks that fall off are
    /// removed.
    Map resized(int subcellWidth, int subcellHeight) const;

    bool isSite() const { return siteSettings.has_value(); }
    /// Null on a grid.
    const Site* site() const { return siteSettings ? &*siteSettings : nullptr; }
    Site* site() { return siteSettings ? &*siteSettings : nullptr; }
    const Terrain& terrain() const { return ground; }
    Terrain& terrain() { return ground; }
    /// A grid's terrain or a site's scan.
    const Terrain* raster() const { return &ground; }
    Terrain* raster() { return &ground; }

    bool operator==(const Map&) const = default;
};

/// Throws `InputError`, naming the nearest free place, if a robot's start or dock is on an obstacle or off
/// the map.
void checkStarts(const Map& map);

} // namespace canopy
