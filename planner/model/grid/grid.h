#pragma once

#include "planner/model/site/named_shape.h"
#include "planner/model/terrain.h"

namespace canopy {

/// What is left of the occupancy map that a grid was made from. Areas are in sub-cells.
struct SourceArea {
    double free = 0;
    /// Free sub-cells that overhang an obstacle: the share that does not.
    std::map<Subcell, double> partlyFree{};
    /// The floor that the robots could sweep if they were not bound to the grid, where that is known.
    std::optional<double> coverable{};
    UnknownKeys unknown{};

    bool operator==(const SourceArea&) const = default;
};

/// The paper's kind of map: cells with weights, on which a robot is one sub-cell wide.
struct Grid {
    /// A terrain is a grid by itself, so this converts.
    Grid(Terrain ground) : terrain(std::move(ground)) {}

    Terrain terrain;
    /// For a quarter turn, where the user gives none. Only a benchmark's instance brings one.
    std::optional<double> usualTurnTime;
    std::optional<SourceArea> source;
    /// The keep-outs, zones and ways that were laid on it. The terrain has their effect already. They are
    /// kept so that a replan can lay them on new ground.
    NamedShapes sourceShapes;
    std::map<CellEdge, UnknownKeys> unknownOnEdges;
    std::map<SubcellEdge, UnknownKeys> unknownOnSteps;

    bool operator==(const Grid&) const = default;
};

} // namespace canopy
