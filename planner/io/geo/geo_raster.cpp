#include "planner/io/geo/geo_raster.h"

#include "planner/base/errors.h"
#include "planner/io/readers/grid_values.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// Within a block of this many squares a side, a projection is taken to be linear.
constexpr int kLinearBlock = 32;
constexpr double kMostSamplesAcross = 16;
/// Sizes that differ by this share are the same.
constexpr double kSameSize = 1e-6;

/// The frame of the smallest upright grid that holds the raster, and the raster's mean weights on it. A
/// square is blocked if any of it is.
std::pair<Frame, Raster> resampled(const GeoRaster& raster, const Projection& projection, double side,
                                   Grain grain)
{
    Box box;
    for (const double x : {0, raster.values.width})
        for (const double y : {0, raster.values.height})
            box.include(projection.toFrame(raster.pointAt({x, y})));
    const auto squaresIn = [&](double length) {
        return static_cast<int>(std::clamp(std::round(length / side), 1.0, limits::kLongestLength));
    };
    Raster weights{squaresIn(box.high.x - box.low.x), squaresIn(box.high.y - box.low.y)};
    checkRasterSize(weights.width, weights.height, grain);
    weights.weights.resize(static_cast<std::size_t>(weights.width) * weights.height);
    const Frame squares{side, box.low};
    forEachSquare(squares, weights.width, weights.height, projection, raster,
                  [&](int column, int row, std::span<const int> indices) {
                      double mean = indices.front() < 0 ? std::nan("") : 0;
                      int count = 0;
                      for (const int index : indices.subspan(indices.size() > 1 ? 1 : 0))
                          if (index >= 0)
                              mean += (raster.values.weights[index] - mean) / ++count;
                      weights.weights[(weights.height - 1 - row) * weights.width + column] = mean;
                  });
    return {squares, std::move(weights)};
}

} // namespace

Box GeoRaster::box() const
{
    Box box;
    for (const double x : {0, values.width})
        for (const double y : {0, values.height})
            box.include(pointAt({x, y}));
    return box;
}

void forEachSquare(const Frame& squares, int columns, int rows, const Projection& projection,
                   const GeoRaster& raster, const std::function<void(int, int, std::span<const int>)>& visit)
{
    const auto pixelsAt = [&](int column, int row) {
        return raster.pixelsAt(projection.toFile(squares.toWorld(column, row)));
    };
    std::vector<int> indices;
    for (int bottom = 0; bottom < rows; bottom += kLinearBlock) {
        for (int left = 0; left < columns; left += kLinearBlock) {
            const int width = std::min(kLinearBlock, columns - left);
            const int height = std::min(kLinearBlock, rows - bottom);
            const Position origin = pixelsAt(left, bottom);
            const Position across = 1.0 / width * (pixelsAt(left + width, bottom) - origin);
            const Position upwards = 1.0 / height * (pixelsAt(left, bottom + height) - origin);
            const auto samples = static_cast<int>(
                std::clamp(std::ceil(std::max(distance(across, {}), distance(upwards, {})) - kSameSize), 1.0,
                           kMostSamplesAcross));
            for (int square = 0; square < width * height; ++square) {
                const int column = square % width;
                const int row = square / width;
                const auto indexAt = [&](double x, double y) {
                    return raster.indexAt(origin + (column + x) * across + (row + y) * upwards);
                };
                indices.assign(1, indexAt(0.5, 0.5));
                for (int y = 0; y < samples && samples > 1; ++y)
                    for (int x = 0; x < samples; ++x)
                        indices.push_back(indexAt((x + 0.5) / samples, (y + 0.5) / samples));
                visit(left + column, bottom + row, indices);
            }
        }
    }
}

Imported importGeoRaster(GeoRaster raster, const ImportOptions& options, std::optional<double> toolWidth)
{
    const Grain grain = options.pixelIs.value_or(Grain::Cell);
    const double subcellsPerUnit = grain == Grain::Cell ? 2 : 1;
    const Position middle = 0.5 * Position{raster.values.width + 0.0, raster.values.height + 0.0};
    const Projection projection =
        Projection::forNewMap(options.coordinateSystem.value_or(raster.system), raster.pointAt(middle));
    raster.system = options.coordinateSystem.value_or(raster.system);
    const auto heights = options.valuesAreHeights ? std::make_shared<const GeoRaster>(raster) : nullptr;
    Messages notes = turnIntoWeights(raster.values, options);
    if (!projection.frameSystem().empty())
        notes.push_back(Message{"coordinate-system", projection.description()});
    else if (const auto note = unknownSystemNote(raster.box()); note && !options.coordinateSystem)
        notes.push_back(*note);

    const auto onGround = [&](Position step) {
        return projection.toFrame(raster.pointAt(middle + step)) - projection.toFrame(raster.pointAt(middle));
    };
    const std::optional<double> scale = projection.plainScale();
    const double ownSide = scale && raster.right.y == 0 && raster.up.x == 0 &&
                                   std::abs(raster.right.x - raster.up.y) <= kSameSize * raster.right.x
                               ? *scale * raster.right.x
                               : 0;
    const double side = toolWidth     ? *toolWidth * subcellsPerUnit
                        : ownSide > 0 ? ownSide
                                      : std::sqrt(std::abs(cross(onGround({1, 0}), onGround({0, 1}))));
    if (!(side >= 2 * limits::kShortestLength && side <= limits::kLongestLength))
        throw InputError(fmt::format("the pixels are {:g} m wide, which is outside the limits", side));
    const bool keepsGrid = std::abs(side - ownSide) <= kSameSize * side;
    if (keepsGrid)
        checkRasterSize(raster.values.width, raster.values.height, grain);
    auto [frame, weights] =
        keepsGrid ? std::pair(Frame{side, projection.toFrame(raster.corner)}, std::move(raster.values))
                  : resampled(raster, projection, side, grain);
    Imported imported = importRaster(weights, grain);
    imported.map.frame = Frame{side / subcellsPerUnit, frame.origin, 0, projection.frameSystem()};
    if (!keepsGrid) {
        notes.push_back(Message::note("resampled", "the grid was resampled to {} × {} squares of {:.4g} m",
                                      weights.width, weights.height, side));
        raster.values.weights = {};
        imported.grid.placeOf = [raster, projection](GridPoint point) {
            return projection.toFrame(raster.pointAt({point.x + 0.5, raster.values.height - 0.5 - point.y}));
        };
    }
    imported.notes = std::move(notes);
    imported.heights = heights;
    return imported;
}

} // namespace canopy
