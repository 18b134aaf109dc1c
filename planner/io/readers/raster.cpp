#include "planner/io/readers/raster.h"

#include <cmath>

namespace canopy {

void checkRasterSize(std::int64_t width, std::int64_t height, Grain grain)
{
    const int scale = grain == Grain::Cell ? 2 : 1;
    checkTerrainSize(scale * width, scale * height);
}

Imported::Grid gridOf(const Terrain& terrain, Grain grain)
{
    if (grain == Grain::Cell)
        return {"cell", 2, terrain.height(), false};
    return {"sub-cell", 1, terrain.subcellHeight(), true};
}

Imported importRaster(const Raster& raster, Grain grain)
{
    const int scale = grain == Grain::Cell ? 2 : 1;
    Terrain terrain(scale * raster.width, scale * raster.height);
    for (int y = 0; y < terrain.height(); ++y) {
        for (int x = 0; x < terrain.width(); ++x) {
            double mean = 0;
            int free = 0;
            for (int corner = 0; corner < 4; ++corner) {
                const Subcell at = cornerOf({x, y}, corner);
                const double weight = terrain.contains(at)
                                          ? raster.weights[at.y / scale * raster.width + at.x / scale]
                                          : std::nan("");
                terrain.setFree(at, !std::isnan(weight));
                if (!std::isnan(weight))
                    mean += (weight - mean) / ++free;
            }
            terrain.setWeight({x, y}, free > 0 ? mean : 1);
        }
    }
    const Imported::Grid grid = gridOf(terrain, grain);
    return {{"", std::move(terrain)}, grid};
}

} // namespace canopy
