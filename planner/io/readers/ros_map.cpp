#include "planner/io/readers/ros_map.h"

#include "planner/io/readers/image_file.h"
#include "planner/io/readers/occupancy.h"
#include "planner/io/readers/ros_yaml.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <QDir>
#include <QFileInfo>

#include <fmt/core.h>

namespace canopy {
namespace {

constexpr qint64 kLargestYaml = 1 << 16;
/// What ROS's map savers write for unknown space.
constexpr QRgb kSaversGrey = qRgb(205, 205, 205);

enum class Pixel { Free, Occupied, Unknown };

Pixel classify(QRgb colour, const RosMapInfo& info)
{
    using enum RosMapInfo::Mode;
    const double grey = (qRed(colour) + qGreen(colour) + qBlue(colour)) / 3.0;
    if (qAlpha(colour) < 255 || (info.mode == Raw && grey > 100))
        return Pixel::Unknown;
    const double occupancy = info.mode == Raw ? grey / 100 : info.negate ? grey / 255 : 1 - grey / 255;
    if (occupancy > info.occupiedThreshold)
        return Pixel::Occupied;
    if (occupancy < info.freeThreshold)
        return Pixel::Free;
    return info.mode == Trinary ? Pixel::Unknown : Pixel::Occupied;
}

QString findImage(const QString& yaml, const std::string& stated, std::vector<std::string>& notes)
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
    notes.push_back(fmt::format("the image {} does not exist here, so {} beside the YAML is used", stated,
                                found.toStdString()));
    return folder.filePath(found);
}

Occupancy readOccupancy(const QString& path, const RosMapInfo& info, bool unknownIsFree,
                        std::vector<std::string>& notes)
{
    const LoadedImage loaded = loadImage(path, Orientation::AsStored, [](QSize size) {
        if (std::int64_t{size.width()} * size.height() > limits::kPixels)
            throw InputError(fmt::format("the image is too large: {}×{} pixels, where the limit is {}",
                                         size.width(), size.height(), limits::kPixels));
    });
    if (loaded.hasOrientationTag)
        notes.emplace_back("the image's EXIF orientation is ignored, so that places agree with ROS, which "
                           "reads the pixels as stored");
    const QImage& image = loaded.pixels;
    Occupancy occupancy{image.width(), image.height()};
    occupancy.blocked.resize(static_cast<std::size_t>(image.width()) * image.height());
    int unknown = 0;
    int greyButFree = 0;
    forEachPixel(image, [&](int x, int y, QRgb colour) {
        Pixel pixel = classify(colour, info);
        if (pixel == Pixel::Free && colour == kSaversGrey) {
            pixel = Pixel::Unknown;
            ++greyButFree;
        }
        unknown += pixel == Pixel::Unknown ? 1 : 0;
        const bool free = pixel == Pixel::Free || (pixel == Pixel::Unknown && unknownIsFree);
        occupancy.blocked[static_cast<std::size_t>(image.height() - 1 - y) * image.width() + x] =
            free ? 0 : 1;
    });
    if (unknown > 0 && unknownIsFree)
        notes.push_back(fmt::format("{} unknown pixels are taken as free", unknown));
    else if (greyButFree > 0)
        notes.push_back(fmt::format(
            "{} pixels of grey 205, which map savers write for unknown space, are blocked although "
            "free_thresh {:g} would make them free; --unknown free overrides this",
            greyButFree, info.freeThreshold));
    else if (unknown > 0)
        notes.push_back(fmt::format("{} unknown pixels are blocked; --unknown free overrides this", unknown));
    return occupancy;
}

} // namespace

Imported readRosMap(const QString& path, const ImportOptions& options)
{
    const RosMapInfo info = parseRosYaml(TextFile(path, kLargestYaml).text());
    std::vector<std::string> notes;
    const QString imagePath = findImage(path, info.image, notes);
    const Occupancy occupancy =
        namingFile(imagePath, [&] { return readOccupancy(imagePath, info, options.unknownIsFree, notes); });
    if (std::find(occupancy.blocked.begin(), occupancy.blocked.end(), 0) == occupancy.blocked.end())
        throw InputError(fmt::format(
            "the map has no free space: no pixel's occupancy is below free_thresh {:g}{}", info.freeThreshold,
            info.mode == RosMapInfo::Mode::Scale
                ? ". With mode scale, it may be a speed or keep-out mask and not an occupancy map"
                : ""));

    const double toolWidth = options.toolWidth.value_or(ImportOptions::kDefaultToolWidth);
    const double radius = options.robotRadius.value_or(toolWidth / 2);
    Map map = coarsen(occupancy, toolWidth / info.resolution, radius / info.resolution);
    if (!map.terrain.nearestFree({}))
        throw InputError(fmt::format("a robot of radius {:g} m fits nowhere on a grid of {:g} m; give a "
                                     "smaller --robot-radius or --tool-width",
                                     radius, toolWidth));
    map.frame = Frame{toolWidth, info.origin, info.yaw};
    if (info.yaw != 0)
        notes.push_back(fmt::format(
            "the origin is rotated by {:g} rad; exports follow that, but Nav2's costmap ignores it",
            info.yaw));
    return {std::move(map),
            {"pixel", info.resolution / toolWidth, occupancy.height, true},
            std::move(notes),
            {imagePath}};
}

} // namespace canopy
