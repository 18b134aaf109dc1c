#include "planner/io/readers/image_map.h"

#include "planner/io/readers/image_file.h"
#include "planner/io/readers/raster.h"
#include "planner/io/readers/starts.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <fmt/core.h>

#include <cmath>

namespace canopy {
namespace {

constexpr int kDarkestFreeGrey = 128;
constexpr int kDarkestWeightedGrey = 16;

bool isRed(QRgb colour)
{
    return qAlpha(colour) >= 128 && qRed(colour) >= 128 &&
           2 * std::max(qGreen(colour), qBlue(colour)) < qRed(colour);
}

int greyOnWhite(QRgb colour)
{
    return 255 - (255 - (qRed(colour) + qGreen(colour) + qBlue(colour)) / 3) * qAlpha(colour) / 255;
}

} // namespace

Imported readImageMap(const QString& path, const ImportOptions& options)
{
    const Grain grain = options.pixelIs.value_or(Grain::Cell);
    const QImage image = loadImage(path, Orientation::AsShown, [&](QSize size) {
                             checkRasterSize(size.width(), size.height(), grain);
                         }).pixels;
    const WeightRange range = options.weightRange.value_or(WeightRange{1, 1});
    const int darkest = options.weightRange ? kDarkestWeightedGrey : kDarkestFreeGrey;
    Raster raster{image.width(), image.height()};
    std::vector<GridPoint> robots;
    forEachPixel(image, [&](int x, int y, QRgb colour) {
        if (isRed(colour))
            robots.push_back({x, y});
        if (robots.size() > limits::kRobots)
            throw InputError(
                fmt::format("the image has more than {} red pixels; each is a robot, and that is the limit",
                            limits::kRobots));
        const int grey = isRed(colour) ? 255 : greyOnWhite(colour);
        raster.weights.push_back(grey < darkest
                                     ? std::nan("")
                                     : std::lerp(range.low, range.high, (255.0 - grey) / (255 - darkest)));
    });
    Imported imported = importRaster(raster, grain);
    imported.grid.unit = "pixel";
    for (const GridPoint point : robots)
        imported.map.robots.push_back(robotOn(imported, point));
    return imported;
}

} // namespace canopy
