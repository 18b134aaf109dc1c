#pragma once

#include "planner/model/site/heights.h"
#include "planner/model/site/shape_layers.h"
#include "planner/model/site/vehicle.h"
#include "planner/model/site/wind.h"
#include "planner/model/terrain.h"

namespace canopy {

enum class LapOrder { Any, First, Last };
/// On the command line and in files, in the order of `LapOrder`.
inline constexpr std::array<const char*, 3> kLapOrderNames{"any", "first", "last"};

/// With `Auto`, lanes are curved where that promises less driving.
enum class LaneShape { Straight, Curved, Auto };
inline constexpr std::array<const char*, 3> kLaneShapeNames{"straight", "curved", "auto"};

/// How the owner wants the laps and lanes to lie, besides their angle.
struct Pattern {
    static constexpr int kMostLaps = 100;

    /// How many run round each edge. Without it there is one, wherever that pays.
    std::optional<int> laps{};
    /// Unless it is `Any`, a robot drives its laps before or after its lanes. One that turns on the spot
    /// drives each lap whole.
    LapOrder lapOrder = LapOrder::Any;
    /// A point of the frame on the line of a lane. Curved lanes follow the edge that is nearest to it.
    std::optional<Position> laneThrough{};
    /// For a vehicle that flies: whether it covers the ground a second time, at right angles to the first.
    bool crosshatch = false;
    LaneShape lanes = LaneShape::Straight;
    /// In the frame: the line of one curved lane, which the others follow in place of an edge.
    Polyline guide{};

    bool operator==(const Pattern&) const = default;
};

/// For a robot whose radius is not given.
inline double usualRadiusOf(const Vehicle& vehicle, double toolWidth)
{
    return vehicle.type().usualRadius.value_or(toolWidth / 2);
}

/// What a robot is.
struct Machine {
    Vehicle vehicle{};
    double toolWidth = 0;
    std::optional<double> radius{};

    double ownRadius() const { return radius.value_or(usualRadiusOf(vehicle, toolWidth)); }
    bool operator==(const Machine&) const = default;
};

/// A real floor or field, which is planned on its own geometry, in metres and seconds. It is layers of named
/// shapes, and a scan is one more layer.
///
/// With a scan, the ground is the scan's floor: shapes can close it or say that it need not be covered, but
/// add none. Without one, the ground is the shapes that are to be covered or driven on.
struct Site {

    double toolWidth = 0;
    /// A sub-cell for each pixel. The map's frame says where they lie.
    std::optional<Terrain> scan{};
    /// Set them with `Map::setShapes`, since their layers depend on the frame.
    ShapeLayers shapes{};
    /// Degrees counter-clockwise from the frame's x axis. Without it, lanes are fitted to the site.
    std::optional<double> laneAngle{};
    /// Without a scan: how many squares of the frame the ground spans, across and up. See `fitFrameToShapes`.
    std::pair<int, int> extent{1, 1};
    Pattern pattern{};
    /// Set it with `setVehicle`, since the ground of one that flies is the air over it.
    Vehicle vehicle{};
    /// For a vehicle that flies over shapes: a box of the frame round the fields and the homes. See
    /// `ShapeLayers::ground`.
    std::optional<Box> airspace{};
    std::optional<Heights> heights{};
    Wind wind{}; ///< It matters only to a vehicle that flies.
    /// For robots that differ from the first machine, which has the site's own vehicle and tool. See
    /// `machines.h`.
    std::vector<Machine> otherMachines{};
    /// In metres. It is for a part of a mixed team, whose robots keep as far apart as those of the whole.
    double leastApart = 0;
    UnknownKeys unknown{};

    /// That of the pattern. But a tractor turns on the headland, so it works that last
    /// unless it is asked to do it first.
    LapOrder lapOrder() const
    {
        return pattern.lapOrder == LapOrder::Any && vehicle.kind == Vehicle::Tractor ? LapOrder::Last
                                                                                     : pattern.lapOrder;
    }

    bool isWindy() const { return wind.speed > 0 && vehicle.flies(); }
    /// Whether it is flown in straight lanes that each count, however much they overlap.
    bool isSurvey() const { return vehicle.hasCamera() || pattern.crosshatch; }

    /// The layers that make some of the ground drive-only by lying over it.
    std::vector<const ShapeLayer*> skippedLayers() const
    {
        std::vector layers{&shapes.layer(Role::Skip), &shapes.layer(Role::NoSpray)};
        if (scan)
            layers.push_back(&shapes.layer(Role::Drive));
        return layers;
    }

    bool operator==(const Site&) const = default;
};

} // namespace canopy
