#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A file's grid before it becomes a terrain: a weight for each unit, or NaN where it is blocked.
struct Raster {
    int width = 0;
    int height = 0;
    std::vector<double> weights{};
};

/// Throws `InputError` unless a grid of this many units is within the limits.
void checkRasterSize(std::int64_t width, std::int64_t height, Grain grain);
Imported::Grid gridOf(const Terrain& terrain, Grain grain);

/// Where units are sub-cells, a cell weighs the mean of its free ones.
Imported importRaster(const Raster& raster, Grain grain);

} // namespace canopy
