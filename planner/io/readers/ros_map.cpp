#include "planner/io/readers/ros_map.h"

#include "planner/io/readers/image_file.h"
#include "planner/io/readers/ros_yaml.h"
#include "planner/io/text/files.h"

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

/// Reads the image that a YAML names. `groundOf(colour)` says what each pixel is.
template <typename GroundOf>
Imported readPixels(const QString& path, const RosMapInfo& info, const GroundOf& groundOf)
{
    std::vector<std::string> notes;
    const QString imagePath = findImage(path, info.image, notes);
    const LoadedImage image = namingFile(imagePath, [&] {
        return loadImage(imagePath, Orientation::AsStored,
                         [](QSize size) { checkScanSize(size.width(), size.height()); });
    });
    if (image.hasOrientationTag)
        notes.emplace_back("the image's EXIF orientation is ignored, so that places agree with ROS, which "
                           "reads the pixels as stored");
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

    std::vector<std::string>& notes = imported.notes;
    if (unknown > 0 && options.unknownIsFree)
        notes.push_back(fmt::format("{} unknown pixels are taken as free", unknown));
    else if (greyButFree > 0)
        notes.push_back(fmt::format(
            "{} pixels of grey 205, which map savers write for unknown space, are blocked although "
            "free_thresh {:g} would make them free; --unknown free overrides this",
            greyButFree, info.freeThreshold));
    else if (unknown > 0)
        notes.push_back(fmt::format("{} unknown pixels are blocked; --unknown free overrides this", unknown));
    if (info.yaw != 0)
        notes.push_back(fmt::format(
            "the origin is rotated by {:g} rad; exports follow that, but Nav2's costmap ignores it",
            info.yaw));

    return imported;
}

Imported readRosMask(const QString& path)
{
    const RosMapInfo info = readSettings(path);
    return readPixels(path, info, [&](QRgb colour) {
        return classify(colour, info) == Pixel::Occupied ? Ground::Blocked : Ground::Required;
    });
}

} // namespace canopy
