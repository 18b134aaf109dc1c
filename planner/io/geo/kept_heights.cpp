#include "planner/io/geo/kept_heights.h"

#include "planner/model/limits.h"

#include <fmt/format.h>

#include <deque>

namespace canopy {
namespace {

/// Interpolated between the middles of the pixels round a place. NaN if none of them has a value.
double heightInRaster(const GeoRaster& raster, Position pixels)
{
    const Position corner{std::floor(pixels.x - 0.5) + 0.5, std::floor(pixels.y - 0.5) + 0.5};
    double sum = 0;
    double weights = 0;
    for (const Position step : {Position{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        const Position middle = corner + step;
        const int index = raster.indexAt(middle);
        if (index < 0 || std::isnan(raster.values.weights[index]))
            continue;
        const double weight = (1 - std::abs(pixels.x - middle.x)) * (1 - std::abs(pixels.y - middle.y));
        sum += weight * raster.values.weights[index];
        weights += weight;
    }
    return weights > 0 ? raster.metresPerHeight.value_or(1) * sum / weights : std::nan("");
}

void fillFromNearest(Heights& heights)
{
    std::deque<int> known;
    for (int index = 0; index < sizeOf(heights.values); ++index)
        if (!std::isnan(heights.values[index]))
            known.push_back(index);
    if (known.empty())
        std::ranges::fill(heights.values, 0.0F);
    for (; !known.empty(); known.pop_front()) {
        const int index = known.front();
        const int column = index % heights.columns;
        for (const int next : {column > 0 ? index - 1 : -1, column + 1 < heights.columns ? index + 1 : -1,
                               index - heights.columns, index + heights.columns}) {
            if (next >= 0 && next < sizeOf(heights.values) && std::isnan(heights.values[next])) {
                heights.values[next] = heights.values[index];
                known.push_back(next);
            }
        }
    }
}

} // namespace

Heights heightsUnder(const Map& site, const GeoRaster& raster, const Projection& projection, Messages& notes)
{
    // The mesh is finer than the pixels, since it does not lie in line with them and would round off their
    // peaks.
    constexpr double kPointsPerPixel = 2;
    constexpr double kUsualMostPoints = limits::kKeptHeights / 4.0;
    constexpr double kCentimetres = 100;
    constexpr double kHighest = 1e5;
    Box box;
    for (const int x : {0, site.columns()})
        for (const int y : {0, site.rows()})
            box.include(site.frame->toWorld(x, y));
    const Position size = box.high - box.low;
    const Position middle = projection.toFile(between(box.low, box.high, 0.5));
    const double pixel =
        std::min(distance(projection.toFrame(middle + raster.right), projection.toFrame(middle)),
                 distance(projection.toFrame(middle + raster.up), projection.toFrame(middle)));
    const double spacing = std::max({pixel / kPointsPerPixel, std::sqrt(size.x * size.y / kUsualMostPoints),
                                     (size.x + size.y) / kUsualMostPoints * 4});
    const auto heightAt = [&](Position place) {
        return heightInRaster(raster, raster.pixelsAt(projection.toFile(place)));
    };

    Heights heights{box.low, spacing, static_cast<int>(size.x / spacing) + 2};
    for (int row = 0; row < static_cast<int>(size.y / spacing) + 2; ++row) {
        for (int column = 0; column < heights.columns; ++column) {
            const double height = heightAt(box.low + spacing * Position{column + 0.0, row + 0.0});
            heights.values.push_back(static_cast<float>(std::abs(height) <= kHighest
                                                            ? std::round(kCentimetres * height) / kCentimetres
                                                            : std::nan("")));
        }
    }
    fillFromNearest(heights);
    if (spacing > pixel)
        notes.push_back(Message::note("coarse-heights",
                                      "heights are kept every {:.3g} m, so missions may not allow for "
                                      "anything narrower, such as a mast",
                                      spacing));
    for (int robot = 0; robot < sizeOf(site.robots); ++robot)
        if (std::isnan(heightAt(site.dockOf(site.robots[robot]))))
            notes.push_back(Message::warning("missing-heights",
                                             "the home of robot {} has no height, and is given the nearest "
                                             "one. Its missions' altitudes are off by any difference",
                                             robot));
    return heights;
}

} // namespace canopy
