#pragma once

#include "planner/base/message.h"
#include "planner/model/grid/grid.h"
#include "planner/model/site/site.h"

#include <utility>

namespace canopy {

class MapKind;

/// Everything that a map file holds. It may not be plannable; `Problem` checks that.
///
/// Its *squares* are a grid's sub-cells or a scan's pixels. A site of shapes alone has them only as a unit
/// for showing and painting it.
struct Map {
    std::string name;
    std::variant<Grid, Site> ground;
    std::vector<Robot> robots{};
    /// A site always has one.
    std::optional<Frame> frame{};
    /// In metres; only with a frame. Without it, a robot is as wide as its tool, unless it flies.
    std::optional<double> robotRadius{};
    UnknownKeys unknown{};

    /// Null if the map is of the other kind.
    const Grid* grid() const { return std::get_if<Grid>(&ground); }
    Grid* grid() { return std::get_if<Grid>(&ground); }
    const Site* site() const { return std::get_if<Site>(&ground); }
    Site* site() { return std::get_if<Site>(&ground); }
    bool isSite() const { return std::holds_alternative<Site>(ground); }
    /// A grid counts as a site with nothing on it: no shapes, no pattern, no heights, and an ideal vehicle.
    const Site& asSite() const;
    const MapKind& kind() const;
    /// Whether its frame has a coordinate system.
    bool isOnEarth() const { return frame && !frame->coordinateSystem.empty(); }

    /// Of a grid. It throws on a site.
    const Terrain& terrain() const { return std::get<Grid>(ground).terrain; }
    Terrain& terrain() { return std::get<Grid>(ground).terrain; }
    /// A grid's terrain or a site's scan. Null for a site of shapes alone.
    const Terrain* raster() const;
    Terrain* raster() { return const_cast<Terrain*>(std::as_const(*this).raster()); }

    /// A site's shapes, or those that were laid on a grid.
    const NamedShapes& shapes() const { return isSite() ? site()->shapes.all() : grid()->sourceShapes; }
    void setShapes(NamedShapes shapes);
    void addShapes(const NamedShapes& more);

    /// How many squares it is wide and high.
    int columns() const { return raster() != nullptr ? raster()->subcellWidth() : site()->extent.first; }
    int rows() const { return raster() != nullptr ? raster()->subcellHeight() : site()->extent.second; }
    bool contains(Subcell at) const { return at.x >= 0 && at.y >= 0 && at.x < columns() && at.y < rows(); }
    /// The centre of a square in the frame. Without one, a square is the unit and the origin is bottom left.
    Position centreOf(Subcell at) const;
    /// The square that holds a place; it may be off the map.
    Subcell subcellAt(Position world) const;
    /// What robots must and may do at a point of the frame.
    Ground groundAt(Position world) const;
    /// Whether any of its ground may be driven on and need not be covered.
    bool hasDriveOnlyGround() const;
    /// Whether any robots take turns at a dock.
    bool hasQueues() const
    {
        return std::ranges::any_of(robots, [](const Robot& robot) { return robot.parking.has_value(); });
    }
    /// Whether it is a site with slow shapes. A grid has weights instead.
    bool hasSlowGround() const { return asSite().shapes.has(Role::Slow); }

    /// In metres. On a grid the tool is one sub-cell wide, and without a frame that counts as 1 m.
    double toolWidth() const { return isSite() ? site()->toolWidth : squareSize(); }
    double squareSize() const { return frame ? frame->subcellSize : 1; }
    const Vehicle& vehicle() const { return asSite().vehicle; }
    /// Whether some robots are other machines than the first, for which all that names no robot answers.
    bool isMixed() const { return !asSite().otherMachines.empty(); }
    const Vehicle& vehicleOf(const Robot& robot) const
    {
        return robot.machine > 0 ? site()->otherMachines.at(robot.machine - 1).vehicle : vehicle();
    }
    const MachineType& machine() const { return vehicle().type(); }
    /// Of the ground, if a site keeps them.
    const Heights* heights() const { return asSite().heights ? &*site()->heights : nullptr; }
    /// Whether robots pass over each other, as multicopters do in a timetable.
    bool usesHeights(bool isTimetable) const
    {
        return isTimetable && machine().takesOff && !hasLeastAltitudes();
    }
    bool hasLeastAltitudes() const
    {
        return std::ranges::any_of(shapes(),
                                   [](const NamedShape& shape) { return shape.leastAltitude.has_value(); });
    }
    /// Whether robots that share a dock take turns on it, in a collision-free plan.
    bool mayQueue() const { return isSite() && machine().isOnGround; }
    /// From one lane to the next: the tool's width, less the overlap.
    double laneSpacing() const { return toolWidth() * (1 - vehicle().overlap / 100); }
    /// That of the machine alone.
    double ownRadius() const { return robotRadius.value_or(usualRadiusOf(vehicle(), toolWidth())); }
    /// Of the disc that must clear obstacles. It holds a rigid implement, unless the vehicle steers: then it
    /// is only as wide, and `ImplementClearance` sees to the rest.
    double bodyRadius() const;
    /// The body's radius and the margin: how far a robot's centre keeps from everything.
    double keptRadius() const { return bodyRadius() + vehicle().margin; }
    /// How far apart two robots' centres must stay.
    double distanceApart() const;
    /// The same in squares. At least 1.
    double bodyWidthInSubcells() const { return frame ? std::max(1.0, distanceApart() / squareSize()) : 1; }
    /// Whether the cost model's times are seconds, and not weights.
    bool isInSeconds() const { return isSite() || (frame && !robots.empty() && robots.front().speed); }

    /// What users and files call a robot. That is its index, unless robots have kept their numbers in a
    /// replan.
    int numberOf(int robot) const;
    /// Such as "robot 2", or with its name "robot 2 (Bertha)".
    std::string labelOf(int robot) const;
    /// Whether a robot has its dock in the same place as another.
    bool sharesDock(int robot) const
    {
        return std::ranges::count(robots, dockOf(robots[robot]),
                                  [&](const Robot& other) { return dockOf(other); }) > 1;
    }
    /// Where a spot is in the frame. For a whole cell, that is its first sub-cell.
    Position positionOf(const Spot& spot) const;
    /// The spot at a point of the frame: on a site that very point, and on a grid the sub-cell there.
    Spot spotAt(Position world) const;
    Position startOf(const Robot& robot) const { return positionOf(robot.start); }
    Position dockOf(const Robot& robot) const { return positionOf(robot.dock.value_or(robot.start)); }
    /// Where it ends, if it returns.
    Position endOf(const Robot& robot) const { return robot.parking.value_or(dockOf(robot)); }

    /// On a grid: the free sub-cells on which a robot may start.
    std::vector<Subcell> startsOf(const Robot& robot) const;
    /// A grid at another size. Ground keeps its place in the frame; robots and docks that fall off are
    /// removed.
    Map resized(int subcellWidth, int subcellHeight) const;

    bool operator==(const Map&) const = default;
};

/// Throws `InputError`, naming the nearest free place, if a robot's start or dock is on an obstacle or off
/// the map.
void checkStarts(const Map& map);

} // namespace canopy
