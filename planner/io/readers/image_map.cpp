#include "planner/io/readers/image_map.h"

#include "planner/io/readers/image_file.h"
#include "planner/io/readers/raster.h"
#include "planner/io/readers/starts.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

#include <cmath>

namespace canopy {
namespace {

constexpr int kDarkestFreeGrey = 128;
constexpr int kDarkestWeightedGrey = 16;
/// Paper in a scan, and the noise of a JPEG, are lighter than this.
constexpr int kDarkestWhite = 240;
/// Grey is pointed out once it makes up this share of the free ground.
constexpr double kNotedGreyShare = 0.05;

bool isRed(QRgb colour)
{
    return qAlpha(colour) >= 128 && qRed(colour) >= 128 &&
           2 * std::max(qGreen(colour), qBlue(colour)) < qRed(colour);
}

int greyOnWhite(QRgb colour)
{
    return 255 - (255 - (qRed(colour) + qGreen(colour) + qBlue(colour)) / 3) * qAlpha(colour) / 255;
}

/// Plans and saved scans shade what is outside or unknown, often lightly enough to count as free.
std::optional<Message> greyGroundNote(const std::vector<std::uint8_t>& greys, int width, int height)
{
    const auto isGrey = [&](int x, int y) {
        const int grey = greys[std::clamp(y, 0, height - 1) * width + std::clamp(x, 0, width - 1)];
        return grey >= kDarkestFreeGrey && grey < kDarkestWhite;
    };
    int solid = 0;
    bool reachesBorder = false;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            // The soft edge of a line is grey too, but is not an area.
            if (isGrey(x, y) && isGrey(x - 1, y) && isGrey(x + 1, y) && isGrey(x, y - 1) &&
                isGrey(x, y + 1)) {
                ++solid;
                reachesBorder = reachesBorder || x == 0 || y == 0 || x == width - 1 || y == height - 1;
            }
        }
    }
    const double free =
        std::count_if(greys.begin(), greys.end(), [](int grey) { return grey >= kDarkestFreeGrey; });
    if (solid == 0 || solid < kNotedGreyShare * free)
        return std::nullopt;
    return Message::warning(
        "grey-ground",
        "about {:.0f}% of the free ground is grey or tinted in the picture{}. Only dark pixels are "
        "obstacles, so paint it black if it is outside or unknown, or open a ROS map by its .yaml",
        100 * solid / free, reachesBorder ? ", and reaches its border" : "");
}

/// A floor plan. The origin of its frame is its bottom left corner.
Imported readPictureAsSite(const QString& path, double resolution, int threshold)
{
    const QImage image = loadImage(path, Orientation::AsShown, [](QSize size) {
                             checkScanSize(size.width(), size.height());
                         }).pixels;
    Map map{.name = "",
            .ground =
                Site{ImportOptions::kDefaultToolWidth, Terrain::ofPixels(image.width(), image.height())},
            .frame = Frame{resolution}};
    Terrain& scan = *map.raster();
    forEachPixel(image, [&](int x, int y, QRgb colour) {
        scan.setGround({x, y}, greyOnWhite(colour) < threshold ? Ground::Blocked : Ground::Required);
    });
    if (!scan.has(Ground::Required))
        throw InputError(fmt::format(
            "the picture has no floor: all of it is darker than the ⟨threshold⟩ of {}", threshold));
    return {std::move(map), {"pixel", 1, image.height(), true}};
}

} // namespace

Imported readImageMap(const QString& path, const ImportOptions& options)
{
    if (options.resolution)
        return readPictureAsSite(path, *options.resolution, options.threshold.value_or(kDarkestFreeGrey));
    const Grain grain = options.pixelIs.value_or(Grain::Cell);
    const QImage image = loadImage(path, Orientation::AsShown, [&](QSize size) {
                             checkRasterSize(size.width(), size.height(), grain);
                         }).pixels;
    const WeightRange range = options.weightRange.value_or(WeightRange{1, 1});
    const int darkest =
        options.threshold.value_or(options.weightRange ? kDarkestWeightedGrey : kDarkestFreeGrey);
    Raster raster{image.width(), image.height()};
    std::vector<GridPoint> robots;
    std::vector<std::uint8_t> greys;
    forEachPixel(image, [&](int x, int y, QRgb colour) {
        if (isRed(colour))
            robots.push_back({x, y});
        if (robots.size() > limits::kRobots)
            throw InputError(
                fmt::format("the image has more than {} red pixels; each is a robot, and that is the limit",
                            limits::kRobots));
        const int grey = isRed(colour) ? 255 : greyOnWhite(colour);
        greys.push_back(grey);
        raster.weights.push_back(
            grey < darkest ? std::nan("")
                           : std::lerp(range.low, range.high, (255.0 - grey) / std::max(1, 255 - darkest)));
    });
    Imported imported = importRaster(raster, grain);
    imported.grid.unit = "pixel";
    // With a range of weights, greys are meant as ground.
    if (const auto note =
            options.weightRange ? std::nullopt : greyGroundNote(greys, raster.width, raster.height))
        imported.notes.push_back(*note);
    for (const GridPoint point : robots)
        imported.map.robots.push_back(robotOn(imported, point));
    return imported;
}

} // namespace canopy
