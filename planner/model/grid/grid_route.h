#pragma once

#include "planner/model/robot.h"

#include <algorithm>

namespace canopy {

/// Sub-cells in driving order. A robot that stays has one.
using Path = std::vector<Subcell>;

/// What one robot drives on a grid, in the compact form that the search and the plan file use.
/// `CostModel::trajectoryOf` spells it out.
struct GridRoute {
    Path path;
    std::vector<double> depart{}; ///< When each step begins. Empty where the robot never waits.
    std::optional<std::vector<CellEdge>> tree{}; ///< Only where the path circumnavigates it.
    double time = 0;
    int turns = 0; ///< Quarter turns.
    /// The indices in the path at which it recharges before it goes on, in rising order.
    std::vector<int> recharges{};
    UnknownKeys unknown{};

    int lastIndex() const { return sizeOf(path) - 1; }
    bool rechargesAt(int index) const { return std::ranges::binary_search(recharges, index); }
    bool drivesLike(const GridRoute& other) const { return path == other.path && depart == other.depart; }
};

using GridRoutes = std::vector<GridRoute>;

} // namespace canopy
