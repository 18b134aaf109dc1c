#include "planner/io/geo/boundaries.h"

#include "planner/io/geo/attributes.h"
#include "planner/io/geo/gdal_file.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <map>
#include <memory>

#include <QRegularExpression>
#include <QStringDecoder>

namespace canopy {

namespace {

constexpr qint64 kLargestBoundaryText = qint64{128} << 20;

/// The fields of a layer that `rankOf` gives a rank, the best first.
std::vector<int> rankedFields(OGRLayerH layer, std::optional<int> (*rankOf)(std::string_view))
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    std::multimap<int, int> byRank;
    for (int field = 0; field < OGR_FD_GetFieldCount(fields); ++field)
        if (const auto rank = rankOf(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, field))))
            byRank.emplace(*rank, field);
    std::vector<int> ranked;
    for (const auto& [rank, field] : byRank)
        ranked.push_back(field);
    return ranked;
}

/// Gathers the shapes of a file's features.
class BoundaryCollector {
public:
    void addLayer(OGRLayerH layer)
    {
        m_system = GdalFile::definitionOf(OGR_L_GetSpatialRef(layer));
        const std::vector<int> nameFields = rankedFields(layer, rankAsNameColumn);
        const std::vector<int> roleFields = rankedFields(layer, rankAsRoleColumn);
        using Feature = std::unique_ptr<void, decltype(&OGR_F_Destroy)>;
        while (const Feature feature{OGR_L_GetNextFeature(layer), OGR_F_Destroy}) {
            m_name.clear();
            for (const int field : nameFields)
                if (m_name.empty())
                    m_name = trimmed(OGR_F_GetFieldAsString(feature.get(), field));
            m_role = StatedRole::None;
            for (const int field : roleFields)
                if (m_role == StatedRole::None)
                    m_role = roleStatedBy(OGR_F_GetFieldAsString(feature.get(), field));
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
        if (m_found.polygons.empty() && m_found.lines.empty() && m_found.points.empty())
            throw InputError(
                fmt::format("the file holds no polygon{}", m_shapeless > 0 ? " that can be read" : ""));
        if (m_shapeless > 0)
            m_found.notes.push_back(
                fmt::format("{} feature(s) without a readable shape were skipped", m_shapeless));
        return std::move(m_found);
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
            keep(m_found.points, "point", {ringOf(geometry)});
        } else if (type == wkbLineString) {
            keep(m_found.lines, "line", {ringOf(geometry)});
        } else if (OGR_GT_IsSubClassOf(type, wkbPolygon) != 0) {
            Shape rings;
            for (int ring = 0; ring < OGR_G_GetGeometryCount(geometry); ++ring)
                rings.push_back(ringOf(OGR_G_GetGeometryRef(geometry, ring)));
            keep(m_found.polygons, "polygon", std::move(rings));
        } else {
            for (int part = 0; part < OGR_G_GetGeometryCount(geometry); ++part)
                add(OGR_G_GetGeometryRef(geometry, part));
        }
    }

    void keep(std::vector<Boundary>& list, std::string_view kind, Shape rings) const
    {
        list.push_back({shapeLabel(kind, sizeOf(list), m_name), std::move(rings), m_system, m_name, m_role});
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

    Boundaries m_found;
    std::string m_name;
    StatedRole m_role = StatedRole::None;
    std::string m_system;
    std::int64_t m_corners = 0;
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
