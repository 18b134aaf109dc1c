#pragma once

#include "planner/io/geo/geo_raster.h"

namespace canopy {

class GdalFile;

/// Its size and its place, without its values.
GeoRaster placeOfTiff(const GdalFile& file);

/// The values of a GeoTIFF's one band. A large file need not be read whole: `wanted` gets the raster without
/// its values, and returns a box in its pixels (see `GeoRaster::pixelsAt`). Heights in a unit that
/// is not known are refused.
GeoRaster readGeoTiff(const QString& path, const ImportOptions& options,
                      const std::function<Box(const GeoRaster&)>& wanted = {});

/// A GeoTIFF of weights or heights as a grid. With a tool width it is resampled to fit that.
Imported readGeoTiffGrid(const QString& path, const ImportOptions& options);

} // namespace canopy
