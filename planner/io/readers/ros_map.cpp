#include "planner/io/readers/ros_map.h"

#include "planner/io/readers/image_file.h"
#include "planner/io/readers/ros_yaml.h"
#include "planner/io/text/files.h"
#include "planner/model/overlay.h"

#include <QDir>
#include <QFileInfo>

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr qint64 kLargestYaml = 1 << 16;
/// What ROS's map savers write for unknown space.
constexpr QRgb kSaversGrey = qRgb(205, 205, 205);

enum class Pixel { Free, Occupied, Unknown };

/// From 0 to 1. Nothing for a pixel that says nothing.
std::optional<double> occupancyOf(QRgb colour, const RosMapInfo& info)
{
    const bool isRaw = info.mode == RosMapInfo::Mode::Raw;
    const double grey = (qRed(colour) + qGreen(colour) + qBlue(colour)) / 3.0;
    if (qAlpha(colour) < 255 || (isRaw && grey > 100))
        return std::nullopt;
    return isRaw ? grey / 100 : info.negate ? grey / 255 : 1 - grey / 255;
}

/// From 0 to 100, as Nav2's map server publishes it, but with 0 for unknown.
double maskValueOf(QRgb colour, const RosMapInfo& info)
{
    const double occupancy = occupancyOf(colour, info).value_or(0);
    if (info.mode == RosMapInfo::Mode::Raw)
        return std::round(100 * occupancy);
    if (occupancy > info.occupiedThreshold)
        return 100;
    if (occupancy <= info.freeThreshold || info.mode == RosMapInfo::Mode::Trinary)
        return 0;
    return std::round(100 * (occupancy - info.freeThreshold) / (info.occupiedThreshold - info.freeThreshold));
}

Pixel classify(QRgb colour, const RosMapInfo& info)
{
    using enum RosMapInfo::Mode;
    const std::optional<double> known = occupancyOf(colour, info);
    if (!known)
        return Pixel::Unknown;
    const double occupancy = *known;
    if (occupancy > info.occupiedThreshold)
        return Pixel::Occupied;
    if (occupancy < info.freeThreshold)
        return Pixel::Free;
    return info.mode == Trinary ? Pixel::Unknown : Pixel::Occupied;
}

QString findImage(const QString& yaml, const std::string& stated, Messages& notes)
{
    const QDir folder = QFileInfo(yaml).dir();
    QString wanted = QDir::cleanPath(folder.filePath(QString::fromStdString(stated)));
    if (QFileInfo(wanted).isFile())
        return wanted;
    const QString name = QString::fromStdString(stated.substr(stated.find_last_of("/\\") + 1));
    QStringList beside = folder.entryList(QDir::Files).filter(name, Qt::CaseInsensitive);
    beside.removeIf([&](const QString& other) { return other.size() != name.size(); });
    if (!beside.contains(name) && beside.size() != 1)
        throw InputError(fmt::format(
            "image: {} does not exist, and no file of that name lies beside the YAML", wanted.toStdString()));
    const QString found = beside.contains(name) ? name : beside.front();
    notes.push_back(Message::note("image-moved",
                                  "the image {} does not exist here, so {} beside the YAML is used", stated,
                                  found.toStdString()));
    return folder.filePath(found);
}

/// Reads the image that a YAML names. `groundOf(colour)` says what each pixel is.
template <typename GroundOf>
Imported readPixels(const QString& path, const RosMapInfo& info, const GroundOf& groundOf)
{
    Messages notes;
    const QString imagePath = findImage(path, info.image, notes);
    const LoadedImage image = namingFile(imagePath, [&] {
        return loadImage(imagePath, Orientation::AsStored,
                         [](QSize size) { checkScanSize(size.width(), size.height()); });
    });
    if (image.hasOrientationTag)
        notes.push_back(Message::note("orientation-ignored",
                                      "the image's EXIF orientation is ignored, so that places "
                                      "agree with ROS, which reads the pixels as stored"));
    Map map{"", Site{ImportOptions::kDefaultToolWidth,
                     Terrain::ofPixels(image.pixels.width(), image.pixels.height())}};
    Terrain& scan = *map.raster();
    forEachPixel(image.pixels, [&](int x, int y, QRgb colour) { scan.setGround({x, y}, groundOf(colour)); });
    map.frame = Frame{info.resolution, info.origin, info.yaw};
    return {std::move(map), {"pixel", 1, image.pixels.height(), true}, std::move(notes), {imagePath}};
}

RosMapInfo readSettings(const QString& path)
{
    return parseRosYaml(TextFile(path, kLargestYaml).text());
}

} // namespace

Imported readRosMap(const QString& path, const ImportOptions& options)
{
    const RosMapInfo info = readSettings(path);
    int unknown = 0;
    int greyButFree = 0;
    Imported imported = readPixels(path, info, [&](QRgb colour) {
        Pixel pixel = classify(colour, info);
        if (pixel == Pixel::Free && colour == kSaversGrey) {
            pixel = Pixel::Unknown;
            ++greyButFree;
        }
        if (pixel != Pixel::Unknown)
            return pixel == Pixel::Free ? Ground::Required : Ground::Blocked;
        ++unknown;
        return options.unknownIsFree ? Ground::Required : Ground::Unknown;
    });
    if (!imported.map.raster()->has(Ground::Required))
        throw InputError(fmt::format(
            "the map has no free space: no pixel's occupancy is below free_thresh {:g}{}", info.freeThreshold,
            info.mode == RosMapInfo::Mode::Scale
                ? ". With mode scale, it may be a speed or keep-out mask and not an occupancy map"
                : ""));

    Messages& notes = imported.notes;
    if (unknown > 0 && options.unknownIsFree)
        notes.push_back(Message::note("unknown-space", "{} unknown pixels are taken as free", unknown));
    else if (greyButFree > 0)
        notes.push_back(
            Message::note("unknown-space",
                          "{} pixels of grey 205, which map savers write for unknown space, are blocked "
                          "although free_thresh {:g} would make them free; ⟨unknown free⟩ overrides this",
                          greyButFree, info.freeThreshold));
    else if (unknown > 0)
        notes.push_back(Message::note(
            "unknown-space", "{} unknown pixels are blocked; ⟨unknown free⟩ overrides this", unknown));
    if (info.yaw != 0)
        notes.push_back(Message::note(
            "rotated-origin",
            "the origin is rotated by {:g} rad; exports follow that, but Nav2's costmap ignores it",
            info.yaw));

    return imported;
}

Imported readSpeedMask(const QString& path, std::optional<double> slowness)
{
    const RosMapInfo info = readSettings(path);
    std::vector<float> pixels;
    int stopped = 0;
    Imported mask = readPixels(path, info, [&](QRgb colour) {
        const double value = maskValueOf(colour, info);
        stopped += value == 100 && !slowness ? 1 : 0;
        pixels.push_back(value == 0     ? 1
                         : slowness     ? 2
                         : value == 100 ? 1
                                        : static_cast<float>(100 / (100 - value)));
        return Ground::Required;
    });
    NamedShapes shapes = slowShapesOf(pixels, mask.map.columns(), *mask.map.frame, "");
    if (shapes.empty() && stopped > 0)
        throw InputError("the mask has only free and occupied pixels, and so no speeds; give a factor, as in "
                         "⟨slow FILE,2⟩");
    for (NamedShape& shape : shapes)
        shape.slowness = slowness.value_or(shape.slowness);
    if (stopped > 0)
        mask.notes.push_back(Message::note("speed-mask",
                                           "{} pixels of the speed mask ask for a speed of 0, which Nav2 "
                                           "takes for no limit, and so does Canopy",
                                           stopped));
    mask.map.setShapes(std::move(shapes));
    return mask;
}

Imported readRosMask(const QString& path)
{
    const RosMapInfo info = readSettings(path);
    return readPixels(path, info, [&](QRgb colour) {
        return classify(colour, info) == Pixel::Occupied ? Ground::Blocked : Ground::Required;
    });
}

} // namespace canopy
