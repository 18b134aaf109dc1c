#pragma once

#include "planner/model/geometry.h"

#include <optional>
#include <vector>

namespace canopy {

/// What another planner says that a robot does. Nothing in it has been checked.
struct GivenRoute {
    struct Point {
        Position at; ///< In the map's frame. It is repeated where the robot stays.
        std::optional<double> time{};
        /// These two are of the drive that leaves it.
        std::optional<bool> toolIsOn{};
        bool inReverse = false;
    };

    std::vector<Point> points{};
    /// In place of the points: a tree of cells to drive round.
    std::optional<std::vector<CellEdge>> tree{};
    /// Indices in the points. Without them, a robot recharges whenever it is long enough on its dock.
    std::optional<std::vector<int>> recharges{};
};

using GivenRoutes = std::vector<GivenRoute>;

} // namespace canopy
