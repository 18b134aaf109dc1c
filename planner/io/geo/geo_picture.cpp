#include "planner/io/geo/geo_picture.h"

#include "planner/base/errors.h"
#include "planner/io/geo/gdal_file.h"
#include "planner/io/geo/geotiff.h"
#include "planner/io/readers/image_file.h"
#include "planner/io/text/files.h"

#include <QFileInfo>

#include <gdal.h>

#include <climits>

namespace canopy {
namespace {

QSize shownSize(QSize size)
{
    const QSize most(GeoPicture::kLongestSide, GeoPicture::kLongestSide);
    return size.scaled(size.boundedTo(most), Qt::KeepAspectRatio).expandedTo({1, 1});
}

std::vector<float> valuesOf(const GdalFile& file, GDALRasterBandH band, QSize size)
{
    std::vector<float> values(static_cast<std::size_t>(size.width()) * size.height());
    const CPLErr outcome =
        GDALRasterIO(band, GF_Read, 0, 0, GDALGetRasterBandXSize(band), GDALGetRasterBandYSize(band),
                     values.data(), size.width(), size.height(), GDT_Float32, 0, 0);
    file.check();
    if (outcome != CE_None)
        throw InputError("the TIFF's pixels cannot be read");
    return values;
}

/// From 0 to 255. Values that are not bytes are spread over that range.
std::vector<std::uint8_t> levelsOf(const GdalFile& file, GDALRasterBandH band, QSize size,
                                   const std::vector<float>& valid)
{
    const std::vector<float> values = valuesOf(file, band, size);
    double low = 0;
    double high = UCHAR_MAX;
    if (GDALGetRasterDataType(band) != GDT_Byte) {
        low = kInfinity;
        high = -kInfinity;
        for (int index = 0; index < sizeOf(values); ++index) {
            if (valid[index] > 0 && std::isfinite(values[index])) {
                low = std::min<double>(low, values[index]);
                high = std::max<double>(high, values[index]);
            }
        }
    }
    std::vector<std::uint8_t> levels(values.size());
    std::ranges::transform(values, levels.begin(), [&](float value) {
        return static_cast<std::uint8_t>(
            value > low && high > low ? std::lround(UCHAR_MAX * std::min(1.0, (value - low) / (high - low)))
                                      : 0);
    });
    return levels;
}

GeoPicture readTiff(const QString& path)
{
    // GDAL reads all of a file without overviews, however little is asked for.
    constexpr double kMostPixels = 4e9;
    const GdalFile file(path, GdalFile::Driver::GeoTiff);
    GeoRaster place = placeOfTiff(file);
    if (GDALGetRasterCount(file.dataset()) == 0 ||
        1.0 * place.values.width * place.values.height > kMostPixels)
        throw InputError("the TIFF has no pixels, or more than 4,000 million");
    const QSize size = shownSize({place.values.width, place.values.height});
    GDALRasterBandH first = GDALGetRasterBand(file.dataset(), 1);
    const std::vector<float> valid = valuesOf(file, GDALGetMaskBand(first), size);
    std::vector<std::vector<std::uint8_t>> bands;
    for (int band = 1; band <= (GDALGetRasterCount(file.dataset()) >= 3 ? 3 : 1); ++band)
        bands.push_back(levelsOf(file, GDALGetRasterBand(file.dataset(), band), size, valid));
    GDALColorTableH palette = GDALGetRasterColorTable(first);
    QImage image(size, QImage::Format_ARGB32_Premultiplied);
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    for (int index = 0; index < sizeOf(valid); ++index) {
        const GDALColorEntry* entry =
            palette != nullptr ? GDALGetColorEntry(palette, bands[0][index]) : nullptr;
        const QRgb colour = entry != nullptr ? qRgb(entry->c1, entry->c2, entry->c3)
                                             : qRgb(bands.front()[index], bands[bands.size() / 2][index],
                                                    bands.back()[index]);
        pixels[index] = valid[index] > 0 ? colour : 0;
    }
    return {image, std::move(place)};
}

} // namespace

GeoPicture readGeoPicture(const QString& path)
{
    return namingFile(path, [&] {
        if (!QFileInfo(path).isFile())
            throw InputError("there is no such file");
        if (QFileInfo(path).suffix().startsWith("tif", Qt::CaseInsensitive))
            return readTiff(path);
        const QImage image = loadImage(path, Orientation::AsShown, [](QSize size) {
                                 checkScanSize(size.width(), size.height());
                             }).pixels;
        return GeoPicture{
            image.scaled(shownSize(image.size()), Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                .convertToFormat(QImage::Format_ARGB32_Premultiplied)};
    });
}

} // namespace canopy
