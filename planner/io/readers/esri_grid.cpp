#include "planner/io/readers/weight_grids.h"

#include "planner/io/geo/geo_raster.h"
#include "planner/io/readers/grid_values.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <QFileInfo>

#include <fmt/format.h>

#include <cmath>

namespace canopy {
namespace {

constexpr double kEsriNoData = -9999;

class EsriHeader {
public:
    /// False if the line is the first of the values.
    bool take(std::string_view line, const LineReader& lines)
    {
        constexpr std::array<std::string_view, 10> kKeys{"ncols",     "nrows",       "xllcorner", "yllcorner",
                                                         "xllcenter", "yllcenter",   "cellsize",  "dx",
                                                         "dy",        "nodata_value"};
        const auto words = wordsOf(line, 3);
        const std::string key = lowered(words[0].substr(0, 16));
        if (std::find(kKeys.begin(), kKeys.end(), key) == kKeys.end()) {
            if (parseNumber(words[0]) || GridValues::isBlank(words[0]))
                return false;
            lines.fail(excerpt(words[0]) + " is not a keyword of an ESRI ASCII grid");
        }
        const auto value = words.size() == 2 ? parseNumber(words[1]) : std::nullopt;
        if (!value || (key != "nodata_value" && !(std::abs(*value) <= limits::kLongestLength)))
            lines.fail(fmt::format("{} needs one finite number up to {:g}", key, limits::kLongestLength));
        m_values[key] = *value;
        return true;
    }

    int count(const char* key) const
    {
        const double value = at(key);
        if (value < 1 || value != std::floor(value))
            throw InputError(fmt::format("header: {} must be a positive whole number, not {}", key, value));
        return static_cast<int>(value);
    }

    double noData() const { return m_values.contains("nodata_value") ? at("nodata_value") : kEsriNoData; }

    /// A raster in the header's place, without its values.
    GeoRaster place() const
    {
        const bool oblong = m_values.contains("dx");
        const Position size =
            oblong ? Position{at("dx"), at("dy")} : Position{at("cellsize"), at("cellsize")};
        if (size.x <= 0 || size.y <= 0)
            throw InputError(fmt::format("header: {} must be positive, not {}",
                                         oblong ? "dx and dy" : "cellsize", std::min(size.x, size.y)));
        const Position corner = m_values.contains("xllcenter")
                                    ? Position{at("xllcenter"), at("yllcenter")} - 0.5 * size
                                    : Position{at("xllcorner"), at("yllcorner")};
        return {{}, corner, {size.x, 0}, {0, size.y}};
    }

private:
    double at(const char* key) const
    {
        if (!m_values.contains(key))
            throw InputError(fmt::format("header: {} is missing", key));
        return m_values.at(key);
    }

    std::map<std::string, double> m_values;
};

GeoRaster parseEsriRaster(std::string_view text, const ImportOptions& options)
{
    LineReader lines(text);
    EsriHeader header;
    std::optional<std::string_view> line = lines.next();
    while (line && header.take(*line, lines))
        line = lines.next();
    const int width = header.count("ncols");
    const int height = header.count("nrows");
    GridValues values(options, header.noData());
    if (options.valuesAreHeights)
        checkScanSize(width, height);
    else
        checkRasterSize(width, height, values.grain());
    GeoRaster raster = header.place();

    const std::int64_t expected = std::int64_t{width} * height;
    for (; line; line = lines.next()) {
        int column = 0;
        for (std::string_view word; !(word = takeWord(*line)).empty(); ++column) {
            if (values.count() == expected)
                lines.fail(fmt::format("there are more values than ncols × nrows = {}", expected));
            values.add(word, column, lines);
        }
    }
    if (values.count() < expected)
        lines.fail(
            fmt::format("the file ends after {} of ncols × nrows = {} values", values.count(), expected));
    raster.values = values.raster(width, height, width);
    return raster;
}

/// Empty if there is none.
QString projectionFileOf(const QString& path)
{
    const QFileInfo info(path);
    for (const char* extension : {".prj", ".PRJ"})
        if (QString sidecar = info.path() + '/' + info.completeBaseName() + extension;
            QFileInfo(sidecar).isFile())
            return sidecar;
    return {};
}

} // namespace

Imported parseEsriGrid(std::string_view text, const ImportOptions& options)
{
    return importGeoRaster(parseEsriRaster(text, options), options);
}

RasterFile readEsriRaster(const QString& path, const ImportOptions& options)
{
    constexpr qint64 kLargestProjectionFile = 1 << 16;
    RasterFile file{parseEsriRaster(TextFile(path).text(), options)};
    const QString sidecar = projectionFileOf(path);
    if (sidecar.isEmpty())
        return file;
    file.files.append(sidecar);
    try {
        if (!options.coordinateSystem) {
            const CoordinateSystem system(std::string(TextFile(sidecar, kLargestProjectionFile).text()));
            system.toEarth(file.raster.corner);
            file.raster.system = system.definition();
        }
    } catch (const InputError& error) {
        file.notes.push_back(Message::note("file-ignored", "{} was ignored: {}",
                                           QFileInfo(sidecar).fileName().toStdString(), error.what()));
    }
    return file;
}

Imported readEsriGrid(const QString& path, const ImportOptions& options)
{
    RasterFile file = readEsriRaster(path, options);
    Imported imported = importGeoRaster(std::move(file.raster), options);
    imported.addSources(file.files, file.notes);
    return imported;
}

} // namespace canopy
