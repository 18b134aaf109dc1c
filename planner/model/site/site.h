#pragma once

#include "planner/model/site/shape_layers.h"
#include "planner/model/terrain.h"

namespace canopy {

/// A real floor or field, which is planned on its own geometry, in metres and seconds. It is layers of named
/// shapes, and a scan is one more layer.
///
/// With a scan, the ground is the scan's floor: shapes can close it or say that it need not be covered, but
/// add none. Without one, the ground is the shapes that are to be covered or driven on.
struct Site {
    static constexpr double kDefaultSpeed = 0.5;
    static constexpr double kDefaultTurnTime = 1;

    double toolWidth = 0;
    /// A sub-cell for each pixel. The map's frame says where they lie.
    std::optional<Terrain> scan{};
    /// Set them with `Map::setShapes`, since their layers depend on the frame.
    ShapeLayers shapes{};
    /// Degrees counter-clockwise from the frame's x axis. Without it, lanes are fitted to the site.
    std::optional<double> laneAngle{};
    /// Without a scan: how many squares of the frame the ground spans, across and up. See `fitFrameToShapes`.
    std::pair<int, int> extent{1, 1};
    UnknownKeys unknown{};

    /// The layers that make some of the ground drive-only by lying over it.
    std::vector<const ShapeLayer*> skippedLayers() const
    {
        std::vector layers{&shapes.layer(Role::Skip)};
        if (scan)
            layers.push_back(&shapes.layer(Role::Drive));
        return layers;
    }

    bool operator==(const Site&) const = default;
};

} // namespace canopy
