#include "planner/io/geo/agopengps.h"
#include "planner/io/geo/autopilot_files.h"
#include "planner/io/geo/corner_list.h"
#include "planner/io/geo/geojson_text.h"
#include "planner/io/geo/geotiff.h"
#include "planner/io/geo/isoxml.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/image_map.h"
#include "planner/io/readers/istc_instance.h"
#include "planner/io/readers/mcpp_instance.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/readers/raster.h"
#include "planner/io/readers/ros_map.h"
#include "planner/io/readers/weight_grids.h"
#include "planner/io/text/files.h"

#include <QFileInfo>

#include <fmt/ranges.h>

namespace canopy {
namespace {

[[noreturn]] void refuseUnknownFormat()
{
    std::vector<std::string> formats;
    for (const ImportFormat& format : importFormats())
        formats.push_back(fmt::format("{} (.{})", format.name,
                                      QString(format.extensions).replace(' ', " .").toStdString()));
    throw InputError(
        fmt::format("this is no kind of file that Canopy reads. It reads: {}", fmt::join(formats, ", ")));
}

bool beginsWithObject(std::string_view text)
{
    const auto first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && text[first] == '{';
}

Imported readCanopyFile(const QString& path, const ImportOptions&)
{
    const TextFile file(path);
    if (!path.endsWith(".json", Qt::CaseInsensitive) && !beginsWithObject(file.text()))
        refuseUnknownFormat();
    const JsonDocument document(file.text());
    const JsonValue root = document.root();
    if (!beginsWithObject(file.text()) ||
        (!root.find("format") && !root.find("rows") && !root.find("robots")))
        refuseUnknownFormat();
    std::optional<Plan> plan;
    if (root.at("format").text() == "canopy-plan")
        plan = readPlan(root);
    Map map = plan ? *plan->map : readMap(root);
    const bool fine = (plan ? root.at("map") : root).find("subcell_rows").has_value();
    const Imported::Grid grid = map.isSite() ? Imported::Grid{"pixel", 1, map.rows(), true}
                                             : gridOf(map.terrain(), fine ? Grain::Subcell : Grain::Cell);
    return {std::move(map), grid, {}, {}, std::move(plan)};
}

template <Boundaries (*parse)(std::string_view)>
Boundaries readText(const QString& path)
{
    return parse(TextFile(path, kLargestBoundaryText).text());
}

bool looksLikeCanopyFile(std::string_view beginning)
{
    return beginsWithObject(beginning) && !looksLikeGeoJson(beginning) &&
           (beginning.find(R"("canopy-map")") != std::string_view::npos ||
            beginning.find(R"("canopy-plan")") != std::string_view::npos);
}

constexpr unsigned kFieldFeatures = HasPolygons | HasCoordinates;

constexpr std::array<ImportFormat, 23> kImportFormats{{
    {"Canopy map or plan", "json", 0, readCanopyFile},
    {"ROS map", "yaml yml", HasOccupancy, readRosMap},
    {"Moving AI map", "map", HasGrain, readMovingAiMap},
    {"MIP-MCPP instance", "istc", 0, readIstcInstance},
    {"LS-MCPP instance", "mcpp", 0, readMcppInstance},
    {"Image", "png pgm pbm ppm bmp jpg jpeg", HasGrain | HasGreys, readImageMap},
    {"CSV weight grid", "csv tsv", HasGrain | HasValues, readCsvGrid},
    {"ESRI ASCII grid", "asc", HasGrain | HasValues | HasCoordinates, readEsriGrid},
    {"GeoTIFF", "tif tiff", HasGrain | HasValues | HasCoordinates, readGeoTiffGrid},
    {"GeoJSON", "geojson json", kFieldFeatures, nullptr, readGeoJson, looksLikeGeoJson},
    {"KML", "kml kmz", kFieldFeatures, nullptr, readKml},
    {"Shapefile", "shp", kFieldFeatures, nullptr, readShapefile},
    {"GeoPackage", "gpkg", kFieldFeatures, nullptr, readGeoPackage},
    {"GML", "gml xml", kFieldFeatures, nullptr, readText<parseGml>},
    {"Zipped shapefile, GeoPackage or GML", "zip", kFieldFeatures, nullptr, readZip},
    {"CSV of corners", "csv tsv", kFieldFeatures, nullptr, readCornerList, looksLikeCornerList},
    {"GPX", "gpx", kFieldFeatures, nullptr, readText<parseGpx>},
    {"WKT", "wkt", kFieldFeatures, nullptr, readText<parseWkt>},
    {"OpenMower map", "json", kFieldFeatures | StatesJob, nullptr, readText<parseOpenMowerMap>,
     looksLikeOpenMowerMap},
    {"QGroundControl survey", "plan", kFieldFeatures | StatesJob, nullptr, readText<parseQgcPlan>},
    {"Mission Planner polygon", "poly", kFieldFeatures, nullptr, readText<parsePolyFile>},
    {"ISOXML task data", "xml", kFieldFeatures | StatesJob, nullptr, readIsoXml,
     [](std::string_view beginning) { return beginning.find("<ISO11783") != std::string_view::npos; }},
    {"AgOpenGPS field", "txt", kFieldFeatures, nullptr, readAgOpenGps, looksLikeAgOpenGps},
}};

} // namespace

std::span<const ImportFormat> importFormats()
{
    return kImportFormats;
}

const ImportFormat& importFormatOf(const QString& path)
{
    const QString extension = QFileInfo(path).suffix();
    std::vector<const ImportFormat*> formats;
    for (const ImportFormat& format : kImportFormats)
        if (QString(format.extensions).split(' ').contains(extension, Qt::CaseInsensitive))
            formats.push_back(&format);
    // People give Canopy's own files other names too, such as "lawn.plan".
    const std::string beginning = beginningOf(path);
    if (formats.empty() || looksLikeCanopyFile(beginning))
        return kImportFormats.front();
    // A format that must say what it is, in a file whose extension says little.
    if (formats.front()->beginsLike != nullptr && extension.toLower() == "txt" &&
        !formats.front()->beginsLike(beginning))
        return kImportFormats.front();
    const auto later = std::find_if(formats.begin() + 1, formats.end(), [&](const ImportFormat* format) {
        return format->beginsLike(beginning);
    });
    return later != formats.end() ? **later : *formats.front();
}

} // namespace canopy
