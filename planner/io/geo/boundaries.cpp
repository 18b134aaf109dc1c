#include "planner/io/geo/boundaries.h"

#include "planner/io/geo/attributes.h"
#include "planner/io/geo/boundary_collector.h"
#include "planner/io/geo/gdal_file.h"
#include "planner/io/geo/geojson_text.h"
#include "planner/io/geo/isoxml.h"
#include "planner/io/geo/zip_archive.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/io/text/xml.h"

#include <fmt/format.h>
#include <gdal.h>
#include <ogr_api.h>

#include <QRegularExpression>
#include <memory>
#include <ogr_srs_api.h>

namespace canopy {

namespace {

Ring ringOf(OGRGeometryH line, BoundaryCollector& shapes)
{
    const int count = OGR_G_GetPointCount(line);
    shapes.countCorners(count);
    Ring ring(count);
    for (int i = 0; i < count; ++i)
        ring[i] = {OGR_G_GetX(line, i), OGR_G_GetY(line, i)};
    return ring;
}

/// Each part becomes a copy of `feature` with rings.
void collectParts(OGRGeometryH geometry, const Boundary& feature, BoundaryCollector& shapes)
{
    using Kind = BoundaryCollector::Kind;
    if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0)
        return shapes.skipShapeless();
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
    Boundary shape = feature;
    if (type == wkbPoint || type == wkbLineString) {
        shape.rings = {ringOf(geometry, shapes)};
        shapes.add(type == wkbPoint ? Kind::Point : Kind::Line, std::move(shape));
    } else if (OGR_GT_IsSubClassOf(type, wkbPolygon) != 0) {
        for (int ring = 0; ring < OGR_G_GetGeometryCount(geometry); ++ring)
            shape.rings.push_back(ringOf(OGR_G_GetGeometryRef(geometry, ring), shapes));
        shapes.add(Kind::Polygon, std::move(shape));
    } else {
        for (int part = 0; part < OGR_G_GetGeometryCount(geometry); ++part)
            collectParts(OGR_G_GetGeometryRef(geometry, part), feature, shapes);
    }
}

using OwnedGeometry = std::unique_ptr<void, decltype(&OGR_G_DestroyGeometry)>;

/// Curves become straight lines.
void collectGeometry(OGRGeometryH geometry, const Boundary& feature, BoundaryCollector& shapes)
{
    collectParts(OwnedGeometry(OGR_G_GetLinearGeometry(geometry, 0, nullptr), OGR_G_DestroyGeometry).get(),
                 feature, shapes);
}

/// All its corners as one line.
void collectJoined(OGRGeometryH geometry, Boundary feature, BoundaryCollector& shapes)
{
    Ring& line = feature.rings.emplace_back(
        OGR_G_GetGeometryCount(geometry) == 0 && OGR_G_IsEmpty(geometry) == 0 ? ringOf(geometry, shapes)
                                                                              : Ring());
    for (int part = 0; part < OGR_G_GetGeometryCount(geometry); ++part)
        std::ranges::copy(ringOf(OGR_G_GetGeometryRef(geometry, part), shapes), std::back_inserter(line));
    if (line.empty())
        return shapes.skipShapeless();
    shapes.add(BoundaryCollector::Kind::Line, std::move(feature));
}

void collectLayer(OGRLayerH layer, BoundaryCollector& shapes, bool joinsParts = false)
{
    const std::string system = GdalFile::definitionOf(OGR_L_GetSpatialRef(layer));
    OGRFeatureDefnH columns = OGR_L_GetLayerDefn(layer);
    std::vector<std::pair<int, std::string>> telling;
    for (int column = 0; column < OGR_FD_GetFieldCount(columns); ++column)
        if (const char* heading = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(columns, column));
            FeatureAttributes::mayUse(heading))
            telling.emplace_back(column, heading);
    using Feature = std::unique_ptr<void, decltype(&OGR_F_Destroy)>;
    while (const Feature feature{OGR_L_GetNextFeature(layer), OGR_F_Destroy}) {
        FeatureAttributes attributes;
        for (const auto& [column, heading] : telling)
            attributes.offer(heading, OGR_F_GetFieldAsString(feature.get(), column));
        if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature.get())) {
            const Boundary named = attributes.shapeIn(system);
            joinsParts ? collectJoined(geometry, named, shapes) : collectGeometry(geometry, named, shapes);
        } else if (OGR_L_GetGeomType(layer) != wkbNone) {
            shapes.skipShapeless();
        }
    }
}

Boundaries boundariesIn(const GdalFile& file)
{
    BoundaryCollector collector;
    for (int layer = 0; layer < GDALDatasetGetLayerCount(file.dataset()); ++layer)
        collectLayer(GDALDatasetGetLayer(file.dataset(), layer), collector);
    file.check();
    Boundaries found = collector.finish();
    found.files = file.files();
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(GDALDatasetGetLayer(file.dataset(), 0));
    found.job.isInPlainMetres = system != nullptr && OSRIsLocal(system) != 0 &&
                                std::string_view(OSRGetName(system)) == kPlainMetresName;
    return found;
}

} // namespace

Boundaries parseGeoJson(std::string_view text)
{
    // Given an address in place of JSON, GDAL would go there.
    if (const auto first = text.find_first_not_of(" \t\r\n");
        first == std::string_view::npos || text[first] != '{')
        throw InputError("the file is not GeoJSON, which begins with {");
    Boundaries found = boundariesIn(GdalFile(GdalFile::Driver::GeoJson, withFeatureTypes(text)));
    if (const auto note = brokenCornerNote(text))
        found.notes.push_back(*note);
    return found;
}

Boundaries readGeoJson(const QString& path)
{
    return parseGeoJson(TextFile(path, kLargestBoundaryText).text());
}

Boundaries readShapefile(const QString& path)
{
    return boundariesIn({path, GdalFile::Driver::Shapefile});
}

Boundaries readGeoPackage(const QString& path)
{
    return boundariesIn({path, GdalFile::Driver::GeoPackage});
}

Boundaries readZip(const QString& path)
{
    QFile file(path);
    openForReading(file);
    const ZipArchive archive(path);
    const auto entriesEndingIn = [&](const QString& ending) {
        QStringList entries = archive.entries();
        entries.removeIf([&](const QString& entry) { return !entry.endsWith(ending, Qt::CaseInsensitive); });
        return entries;
    };
    const QStringList packages = entriesEndingIn(".gpkg");
    const QStringList others = packages + entriesEndingIn(".gml");
    if (archive.entries().isEmpty() || !entriesEndingIn(".shp").isEmpty())
        return readShapefile(path);
    if (const QStringList tasks = entriesEndingIn("TASKDATA.XML"); tasks.size() == 1 && others.isEmpty())
        return parseIsoXml(archive.read(tasks.front(), kLargestBoundaryText), [&](const QString& name) {
            return archive.read(entriesEndingIn(name).value(0, name), kLargestBoundaryText);
        });
    if (others.size() != 1)
        throw InputError(others.isEmpty()
                             ? "the archive has no shapefile (.shp), GeoPackage (.gpkg) or GML file in it"
                             : "the archive has several GeoPackages or GML files; unpack it, and open one");
    if (packages.isEmpty())
        return parseGml(archive.read(others.front(), kLargestBoundaryText));
    return boundariesIn({GdalFile::Driver::GeoPackage, archive.read(others.front(), TextFile::kLargest)});
}

Boundaries parseGml(std::string_view text)
{
    QString xml = decodedXml(text).trimmed();
    // Fields2Cover's parcel is no collection of features, and has the longitude first whatever its system.
    if (const QString parcel = "GAOS_parcel"; xml.contains('<' + parcel)) {
        static const QRegularExpression polygon("<gml:Polygon.*?</gml:Polygon>",
                                                QRegularExpression::DotMatchesEverythingOption);
        QString members;
        for (const QRegularExpressionMatch& match : polygon.globalMatch(xml))
            members += "<gml:featureMember><field><geometry>" + match.captured() +
                       "</geometry></field></gml:featureMember>";
        xml = R"(<FeatureCollection xmlns:gml="http://www.opengis.net/gml">)" + members +
              "</FeatureCollection>";
    }
    return boundariesIn({GdalFile::Driver::Gml, xml.toStdString()});
}

Boundaries parseGpx(std::string_view text)
{
    const GdalFile file(GdalFile::Driver::Gpx, decodedXml(text).trimmed().toStdString());
    BoundaryCollector shapes;
    for (const char* name : {"tracks", "routes", "waypoints"})
        if (OGRLayerH layer = GDALDatasetGetLayerByName(file.dataset(), name))
            collectLayer(layer, shapes, std::string_view(name) != "waypoints");
    file.check();
    Boundaries found = shapes.finish();
    if (!found.lines.empty() || found.points.size() < 3 ||
        std::ranges::any_of(found.points,
                            [](const Boundary& point) { return point.role != StatedRole::None; }))
        return found;
    Boundary& line =
        found.lines.emplace_back(Boundary{"the line of the waypoints", {{}}, found.points.front().system});
    for (const Boundary& point : std::exchange(found.points, {}))
        line.rings.front().push_back(point.rings.front().front());
    return found;
}

Boundaries parseWkt(std::string_view text)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    BoundaryCollector shapes;
    std::string content(text);
    std::ranges::replace(content, '\0', '?');
    for (std::size_t at = 0; (at = content.find_first_not_of(" \t\r\n;", at)) != std::string::npos;) {
        const auto fail = [&](const char* cause) {
            throw InputError(fmt::format("line {}: {} {}", 1 + std::ranges::count(text.substr(0, at), '\n'),
                                         excerpt(text.substr(at)), cause));
        };
        Boundary feature;
        if (constexpr std::string_view kPrefix = "srid=";
            lowered(text.substr(at, kPrefix.size())) == kPrefix) {
            const std::size_t end = std::min(text.size(), text.find(';', at));
            const auto code = parseInteger(text.substr(at + kPrefix.size(), end - at - kPrefix.size()));
            if (!code || end == text.size())
                fail("is not SRID=number;");
            feature.system = code > 0 ? fmt::format("EPSG:{}", code.value()) : "";
            at = end + 1;
        }
        char* rest = &content[at];
        OGRGeometryH read = nullptr;
        const OGRErr error = OGR_G_CreateFromWkt(&rest, nullptr, &read);
        const OwnedGeometry geometry(read, OGR_G_DestroyGeometry);
        if (error != OGRERR_NONE || rest == &content[at])
            fail("is not well-known text, such as POLYGON ((0 0, 9 0, 9 5, 0 0))");
        collectGeometry(geometry.get(), feature, shapes);
        at = rest - content.data();
    }
    return shapes.finish();
}

} // namespace canopy
