#pragma once

#include "planner/model/map.h"

namespace canopy {

enum class Landscape {
    Empty,
    Rooms,     ///< Rooms joined by doors.
    Maze,      ///< Corridors one cell wide, with a few loops.
    Terrain,   ///< Rolling weights from 1 to 4, with lakes.
    Scattered, ///< Single obstacles on a tenth of the cells.
};

struct MapRecipe {
    Landscape landscape = Landscape::Rooms;
    int width = 24; ///< In cells.
    int height = 16;
    int robots = 4;
    bool docked = false; ///< Robots start side by side, in place of anywhere.
    std::uint64_t seed = 1;
};

/// The same recipe always gives the same map, and its robots can reach all of it.
/// Throws `InputError` if its size is beyond the limits.
Map generateMap(const MapRecipe& recipe);

} // namespace canopy
