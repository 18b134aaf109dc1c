#pragma once

#include "planner/io/geo/geo_raster.h"

#include <QImage>

namespace canopy {

/// A picture to look at, such as a floor plan or an aerial photograph.
struct GeoPicture {
    /// In pixels. A larger picture is scaled down to this as it is read.
    static constexpr int kLongestSide = 4096;

    QImage image;
    /// Of a GeoTIFF. It has the size of the file, and no values.
    std::optional<GeoRaster> place{};
};

/// Reads a GeoTIFF of any number of bands, or a plain picture. Throws `InputError`, naming the file.
GeoPicture readGeoPicture(const QString& path);

} // namespace canopy
