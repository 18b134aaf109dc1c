#pragma once

#include "planner/io/geo/projection.h"
#include "planner/io/readers/raster.h"

namespace canopy {

/// A grid of values with its place. Its rows run from the top, and no-data is NaN.
struct GeoRaster {
    Raster values;
    Position corner; ///< The bottom left one, in the file's coordinates.
    Position right;  ///< One pixel along a row.
    Position up;
    std::string system{};                    ///< Empty if it is unknown.
    std::optional<double> metresPerHeight{}; ///< Where the file gives the unit of its values.

    /// From pixels right of and above the corner to the file's coordinates, and back.
    Position pointAt(Position pixels) const { return corner + pixels.x * right + pixels.y * up; }
    Position pixelsAt(Position point) const
    {
        return 1 / cross(right, up) * Position{cross(point - corner, up), cross(right, point - corner)};
    }
    Box box() const;
    /// The index of the value at a place in pixels, or −1 outside the raster.
    int indexAt(Position pixels) const
    {
        return pixels.x >= 0 && pixels.y >= 0 && pixels.x < values.width && pixels.y < values.height
                   ? (values.height - 1 - static_cast<int>(pixels.y)) * values.width +
                         static_cast<int>(pixels.x)
                   : -1;
    }
};

struct RasterFile {
    GeoRaster raster;
    QStringList files{}; ///< Any that were read besides the one that was named.
    Messages notes{};
};

/// Lays a grid of squares over a raster, and calls `visit(column, row, indices)` for each, with rows
/// counted from the bottom. The indices are those of the raster's values at points all over the square, its
/// middle first; see `GeoRaster::indexAt`.
void forEachSquare(const Frame& squares, int columns, int rows, const Projection& projection,
                   const GeoRaster& raster, const std::function<void(int, int, std::span<const int>)>& visit);

/// A raster of weights as a map. One whose pixels are not upright squares on the ground is resampled, as is
/// one that is to have sub-cells of another size, `toolWidth`.
Imported importGeoRaster(GeoRaster raster, const ImportOptions& options,
                         std::optional<double> toolWidth = {});

} // namespace canopy
