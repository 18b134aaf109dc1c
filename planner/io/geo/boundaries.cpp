#include "planner/io/geo/boundaries.h"

#include "planner/io/geo/gdal_file.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <memory>

#include <QRegularExpression>
#include <QStringDecoder>

namespace canopy {

namespace {

constexpr qint64 kLargestBoundaryText = qint64{128} << 20;

/// Gathers the polygons and the lines of a file's features.
class BoundaryCollector {
public:
    void addLayer(OGRLayerH layer)
    {
        m_system = GdalFile::definitionOf(OGR_L_GetSpatialRef(layer));
        using Feature = std::unique_ptr<void, decltype(&OGR_F_Destroy)>;
        while (const Feature feature{OGR_L_GetNextFeature(layer), OGR_F_Destroy}) {
            const int nameField = OGR_F_GetFieldIndex(feature.get(), "name");
            m_name = nameField >= 0 ? OGR_F_GetFieldAsString(feature.get(), nameField) : "";
            if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature.get())) {
                const std::unique_ptr<void, decltype(&OGR_G_DestroyGeometry)> straight(
                    OGR_G_GetLinearGeometry(geometry, 0, nullptr), OGR_G_DestroyGeometry);
                add(straight.get());
            } else if (OGR_L_GetGeomType(layer) != wkbNone) {
                ++m_shapeless;
            }
        }
    }

    Boundaries finish()
    {
        Boundaries found;
        const auto skip = [&](int count, const char* what) {
            if (count > 0)
                found.notes.push_back(fmt::format("{} {} skipped", count, what));
        };
        skip(m_points, "point(s) were");
        skip(m_shapeless, "feature(s) without a readable shape were");
        if (m_polygons.empty() && m_lines.empty())
            throw InputError(fmt::format("the file holds no polygon{}", m_points > 0 ? ", only points"
                                                                        : m_shapeless > 0
                                                                            ? " that can be read"
                                                                            : ""));
        if (m_polygons.empty())
            found.notes.push_back(
                fmt::format("the file holds no polygon, so its {} line(s) were closed and taken for outlines",
                            m_lines.size()));
        else
            skip(sizeOf(m_lines), "line(s) were");
        found.polygons = std::move(m_polygons.empty() ? m_lines : m_polygons);
        return found;
    }

private:
    void add(OGRGeometryH geometry)
    {
        if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0) {
            ++m_shapeless;
            return;
        }
        const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
        if (type == wkbPoint) {
            ++m_points;
        } else if (type == wkbLineString) {
            keep(m_lines, {ringOf(geometry)});
        } else if (OGR_GT_IsSubClassOf(type, wkbPolygon) != 0) {
            Shape rings;
            for (int ring = 0; ring < OGR_G_GetGeometryCount(geometry); ++ring)
                rings.push_back(ringOf(OGR_G_GetGeometryRef(geometry, ring)));
            keep(m_polygons, std::move(rings));
        } else {
            for (int part = 0; part < OGR_G_GetGeometryCount(geometry); ++part)
                add(OGR_G_GetGeometryRef(geometry, part));
        }
    }

    void keep(std::vector<Boundary>& list, Shape rings) const
    {
        list.push_back(
            {fmt::format("polygon {}{}", list.size() + 1, m_name.empty() ? "" : " (" + excerpt(m_name) + ")"),
             std::move(rings), m_system});
    }

    Ring ringOf(OGRGeometryH line)
    {
        const int count = OGR_G_GetPointCount(line);
        if ((m_corners += count) > limits::kCorners)
            throw InputError(fmt::format("the file has too many corners: the limit is {}", limits::kCorners));
        Ring ring(count);
        for (int i = 0; i < count; ++i)
            ring[i] = {OGR_G_GetX(line, i), OGR_G_GetY(line, i)};
        return ring;
    }

    std::vector<Boundary> m_polygons;
    std::vector<Boundary> m_lines;
    std::string m_name;
    std::string m_system;
    std::int64_t m_corners = 0;
    int m_points = 0;
    int m_shapeless = 0;
};

Boundaries boundariesIn(const GdalFile& file)
{
    BoundaryCollector collector;
    for (int layer = 0; layer < GDALDatasetGetLayerCount(file.dataset()); ++layer)
        collector.addLayer(GDALDatasetGetLayer(file.dataset(), layer));
    file.check();
    Boundaries found = collector.finish();
    found.files = file.files();
    return found;
}

} // namespace

Boundaries parseGeoJson(std::string_view text)
{
    // Given an address in place of JSON, GDAL would go there.
    if (const auto first = text.find_first_not_of(" \t\r\n");
        first == std::string_view::npos || text[first] != '{')
        throw InputError("the file is not GeoJSON, which begins with {");
    return boundariesIn({std::string(text), GdalFile::Driver::GeoJson});
}

Boundaries parseKml(std::string_view text)
{
    // GDAL's parser knows few encodings. A wide one has become UTF-8 already, whatever the first line
    // declares.
    static const QRegularExpression declaration(R"(^\s*(<\?xml(?:[^>]*encoding\s*=\s*.([\w.:-]+))?[^>]*>)?)");
    constexpr std::size_t kLongestDeclaration = 1000;
    const QRegularExpressionMatch found =
        declaration.match(QString::fromStdString(std::string(text.substr(0, kLongestDeclaration))));
    const QByteArray encoding = found.captured(2).toLatin1();
    QStringDecoder decoder(encoding.isEmpty() || encoding.toLower().startsWith("utf") ? "UTF-8"
                                                                                      : encoding.constData());
    if (!decoder.isValid())
        throw InputError(fmt::format("the encoding {} is not known; save the file as UTF-8",
                                     excerpt(encoding.toStdString())));
    const QString kml = decoder.decode(QByteArrayView(text.data(), static_cast<qsizetype>(text.size())));
    return boundariesIn({kml.mid(found.capturedLength()).toStdString(), GdalFile::Driver::Kml});
}

Boundaries readGeoJson(const QString& path)
{
    return parseGeoJson(TextFile(path, kLargestBoundaryText).text());
}

Boundaries readKml(const QString& path)
{
    if (path.endsWith(".kmz", Qt::CaseInsensitive))
        return boundariesIn({path, GdalFile::Driver::Kml});
    return parseKml(TextFile(path, kLargestBoundaryText).text());
}

Boundaries readShapefile(const QString& path)
{
    return boundariesIn({path, GdalFile::Driver::Shapefile});
}

Boundaries readGeoPackage(const QString& path)
{
    return boundariesIn({path, GdalFile::Driver::GeoPackage});
}

bool looksLikeGeoJson(std::string_view beginning)
{
    // Canopy's files may keep GeoJSON under a key of the user's, so what counts is the outermost object.
    int depth = 0;
    bool isGeoJson = false;
    for (std::size_t at = 0; at < beginning.size(); ++at) {
        const char letter = beginning[at];
        depth += letter == '{' || letter == '[' ? 1 : letter == '}' || letter == ']' ? -1 : 0;
        if (letter != '"')
            continue;
        const std::size_t first = ++at;
        for (; at < beginning.size() && beginning[at] != '"'; ++at)
            at += beginning[at] == '\\' ? 1 : 0;
        const std::string_view word = depth == 1 ? beginning.substr(first, at - first) : "";
        if (word == "canopy-map" || word == "canopy-plan" || word == "rows" || word == "subcell_rows" ||
            word == "robots")
            return false;
        isGeoJson = isGeoJson || word == "features" || word == "geometry" || word == "geometries" ||
                    word == "coordinates" || word == "FeatureCollection";
    }
    return isGeoJson;
}

} // namespace canopy
