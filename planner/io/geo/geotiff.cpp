#include "planner/io/geo/geotiff.h"

#include "planner/base/errors.h"
#include "planner/io/geo/gdal_file.h"
#include "planner/io/readers/grid_values.h"
#include "planner/model/limits.h"

#include <QRegularExpression>

#include <fmt/format.h>
#include <gdal.h>

namespace canopy {

namespace {

/// The metres in a unit of length. Words may follow it, as in "m above sea level".
std::optional<double> metresInUnit(const QString& unit)
{
    constexpr std::array<std::pair<const char*, double>, 9> kUnits{{
        {"(us|u s) ?(survey ?)?(ft|foot|feet)|survey ?(ft|foot|feet)|(ft|foot|feet) ?(us|survey)|usft|sft",
         1200.0 / 3937},
        {"((international|intl?) )?(ft|foot|feet|')|ift", 0.3048},
        {"in|inch(es)?|\"", 0.0254},
        {"yds?|yards?", 0.9144},
        {"mm|millimet(er|re|ro)s?", 0.001},
        {"cm|[cz]entimet(er|re|ro)s?", 0.01},
        {"dm|de[cz]imet(er|re|ro)s?", 0.1},
        {"km|kilomet(er|re|ro)s?", 1000},
        {"m|m[eè]t(er|re|ro)s?|metri|m(asl|amsl)", 1},
    }};
    static const QRegularExpression punctuation(R"([-_.,()\[\]])");
    static const QRegularExpression preamble("^((height|elevation|altitude) )?(in (?=[mcdkf]))?");
    const QString words = unit.toLower().replace(punctuation, " ").simplified().remove(preamble);
    for (const auto& [spellings, metres] : kUnits)
        if (words.contains(QRegularExpression(QString("^(%1)( |$)").arg(spellings))))
            return metres;
    return std::nullopt;
}

/// Empty if the band states no unit. Weights may have any unit, but heights need one of length.
std::optional<double> metresPerHeightOf(GDALRasterBandH band, const ImportOptions& options)
{
    const QString unit = QString(GDALGetRasterUnitType(band)).trimmed();
    const auto metres = metresInUnit(unit);
    if (!metres && !unit.isEmpty() && options.valuesAreHeights)
        throw InputError(
            fmt::format("the heights are in {}, which is not a known unit of length. Set the band's "
                        "unit to m, cm, mm, ft or the like, as with gdal_edit.py -units m",
                        excerpt(unit.toStdString())));
    return metres;
}

} // namespace

GeoRaster placeOfTiff(const GdalFile& file)
{
    GDALDatasetH dataset = file.dataset();
    constexpr int kTerms = 6;
    std::array<double, kTerms> transform{};
    if (GDALGetGeoTransform(dataset, transform.data()) != CE_None)
        throw InputError("the TIFF does not say where it lies. Save a plain picture as PNG");
    const auto [left, rightX, downX, top, rightY, downY] = transform;
    GeoRaster raster{{GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)},
                     {},
                     {rightX, rightY},
                     {-downX, -downY},
                     GdalFile::definitionOf(GDALGetSpatialRef(dataset))};
    raster.corner = Position{left, top} - raster.values.height * raster.up;
    if (!std::all_of(transform.begin(), transform.end(),
                     [](double term) { return std::abs(term) <= limits::kLongestLength; }) ||
        !std::isnormal(cross(raster.right, raster.up)))
        throw InputError("the TIFF's place and pixel size are not usable numbers");
    return raster;
}

GeoRaster readGeoTiff(const QString& path, const ImportOptions& options,
                      const std::function<Box(const GeoRaster&)>& wanted)
{
    const GdalFile file(path, GdalFile::Driver::GeoTiff);
    const int bands = GDALGetRasterCount(file.dataset());
    const bool hasAlpha =
        bands == 2 && GDALGetRasterColorInterpretation(GDALGetRasterBand(file.dataset(), 2)) == GCI_AlphaBand;
    if (bands != 1 && !hasAlpha)
        throw InputError(fmt::format(
            "the TIFF has {} bands, as a photograph does. Canopy needs one band of weights or heights",
            bands));
    GeoRaster raster = placeOfTiff(file);
    Raster& values = raster.values;
    const Box box = wanted ? wanted(raster) : Box{{0, 0}, {kInfinity, kInfinity}};
    const auto within = [](double pixels, int count) {
        return static_cast<int>(std::clamp<double>(pixels, 0, count));
    };
    const int left = within(box.low.x, values.width - 1);
    const int bottom = within(box.low.y, values.height - 1);
    const int width = std::max(1, within(std::ceil(box.high.x), values.width) - left);
    const int height = std::max(1, within(std::ceil(box.high.y), values.height) - bottom);
    const int top = values.height - bottom - height;
    checkScanSize(width, height);
    raster.corner = raster.pointAt({left + 0.0, bottom + 0.0});
    values = {width, height, std::vector<double>(static_cast<std::size_t>(width) * height)};

    GDALRasterBandH band = GDALGetRasterBand(file.dataset(), 1);
    std::vector<GByte> valid(values.weights.size());
    const bool read = GDALRasterIO(band, GF_Read, left, top, width, height, values.weights.data(), width,
                                   height, GDT_Float64, 0, 0) == CE_None &&
                      GDALRasterIO(GDALGetMaskBand(band), GF_Read, left, top, width, height, valid.data(),
                                   width, height, GDT_Byte, 0, 0) == CE_None;
    file.check();
    if (!read)
        throw InputError("the TIFF's pixels cannot be read");
    const double scale = GDALGetRasterScale(band, nullptr);
    const double offset = GDALGetRasterOffset(band, nullptr);
    for (int index = 0; index < sizeOf(valid); ++index) {
        double& value = values.weights[index];
        const bool isNoData =
            valid[index] == 0 || (options.noData && GridValues::isNoData(value, *options.noData));
        value = isNoData ? std::nan("") : scale * value + offset;
        if (const auto fault = std::isnan(value) ? std::nullopt : faultOfValue(value, options))
            throw InputError(
                fmt::format("pixel {},{}: {}", left + index % width, top + index / width, *fault));
    }
    raster.metresPerHeight = metresPerHeightOf(band, options);
    return raster;
}

Imported readGeoTiffGrid(const QString& path, const ImportOptions& options)
{
    return importGeoRaster(readGeoTiff(path, options), options, options.toolWidth);
}

} // namespace canopy
