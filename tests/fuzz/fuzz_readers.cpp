// A libFuzzer target for the reader that CANOPY_FUZZ_READER names. A reader may refuse its input with an
// InputError; anything else that goes wrong is a finding, and so is a map that does not survive saving.

#include "planner/base/errors.h"
#include "planner/io/geo/agopengps.h"
#include "planner/io/geo/autopilot_files.h"
#include "planner/io/geo/corner_list.h"
#include "planner/io/geo/fields.h"
#include "planner/io/geo/geojson_text.h"
#include "planner/io/geo/geotiff.h"
#include "planner/io/geo/isoxml.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/given_routes.h"
#include "planner/io/readers/istc_instance.h"
#include "planner/io/readers/logged_tracks.h"
#include "planner/io/readers/mcpp_instance.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/readers/occupancy.h"
#include "planner/io/readers/ros_yaml.h"
#include "planner/io/readers/weight_grids.h"
#include "planner/io/text/files.h"
#include "planner/model/measures.h"
#include "planner/model/site/fields.h"
#include "planner/model/validation.h"

#include <QDateTime>
#include <QTemporaryDir>

#include <cpl_vsi.h>

#include <cstdlib>
#include <stdexcept>

namespace canopy {
namespace {

void requireRoundTrip(const Map& map)
{
    const std::string text = mapText(map);
    try {
        if (mapText(parseMap(text)) == text)
            return;
    } catch (const InputError& error) {
        throw std::logic_error(error.what());
    }
    throw std::logic_error("the map changes when it is saved and opened");
}

/// Options vary with the length of the input, which keeps the seeds ordinary files.
ImportOptions optionsFor(std::string_view text)
{
    ImportOptions options;
    options.pixelIs = text.size() % 2 == 0 ? Grain::Cell : Grain::Subcell;
    if (text.size() % 3 == 0)
        options.weightRange = WeightRange{};
    return options;
}

void fuzzJson(std::string_view text)
{
    if (text.find("canopy-plan") == std::string_view::npos) {
        const Map map = parseMap(text);
        requireRoundTrip(map);
        return checkStarts(map);
    }
    const Plan plan = parsePlan(text);
    if (!findFault(plan) && measure(plan).turns != measure(parsePlan(planText(plan))).turns)
        throw std::logic_error("the plan changes when it is saved and opened");
}

void fuzzMovingAi(std::string_view text)
{
    if (text.find("map\n") == std::string_view::npos && text.find("height") == std::string_view::npos)
        return static_cast<void>(readScenario(text, 2, {4, 3}, [](GridPoint start) { return start.x != 1; }));
    requireRoundTrip(parseMovingAiMap(text, optionsFor(text)).map);
}

/// The YAML's own bytes serve as the image, and its origin as the tool width and the radius.
void fuzzRos(std::string_view text)
{
    constexpr int kSide = 10;
    const RosMapInfo info = parseRosYaml(text);
    Occupancy image{kSide, kSide};
    for (int pixel = 0; pixel < kSide * kSide; ++pixel)
        image.blocked.push_back(text[text.size() - 1 - pixel % text.size()] % 16 == 0 ? 1 : 0);
    const auto pixels = [&](double metres) { return std::max(0.2, std::abs(metres) / info.resolution); };
    requireRoundTrip(coarsen(image, pixels(info.origin.x), pixels(info.origin.y)));
}

/// GDAL's parsers have fuzzers of their own, so this is for what Canopy does with the polygons. The tool is
/// as wide as a tenth of them, which keeps the scan small.
void fuzzBoundaries(Boundaries boundaries)
{
    Box box;
    for (const auto* shapes : {&boundaries.polygons, &boundaries.lines, &boundaries.points})
        for (const Boundary& shape : *shapes)
            for (const Position corner : shape.rings.at(0))
                box.include(corner);
    // A system that is spelled out, and not a code, is the file's own text.
    if (!boundaries.polygons.empty() && boundaries.polygons.front().system.find('[') != std::string::npos)
        Projection::forNewMap(boundaries.polygons.front().system, box.low);
    const double toolWidth = std::clamp(std::fmax(0, distance(box.low, box.high)) / 10, 1e-5, 1e9);
    Map site = importFields(std::move(boundaries), {.toolWidth = toolWidth, .coordinateSystem = ""}).map;
    // A polygon without an area keeps its number until `importMap` does this.
    forgetLeftOutFields(site);
    requireRoundTrip(site);
}

void fuzzFields(std::string_view text)
{
    fuzzBoundaries(looksLikeGeoJson(text)      ? parseGeoJson(text)
                   : looksLikeCornerList(text) ? parseCornerList(text)
                                               : parseKml(text));
}

/// The files of mowers, ground stations and receivers, told apart by a word in each.
void fuzzOutlines(std::string_view text)
{
    const auto has = [&](const char* word) { return text.find(word) != std::string_view::npos; };
    fuzzBoundaries(has("<gpx")        ? parseGpx(text)
                   : has("ISO11783")  ? parseIsoXml(text)
                   : has("$Boundary") ? parseAgOpenGps(text.substr(text.find("$Boundary")), text)
                   : has("gml")       ? parseGml(text)
                   : has("fileType")  ? parseQgcPlan(text)
                   : has("areas")     ? parseOpenMowerMap(text)
                   : has("(")         ? parseWkt(text)
                                      : parsePolyFile(text));
}

/// Writes a file in a temporary folder, and returns its path. Each is a second newer than the last, or GDAL
/// would keep an archive's former listing.
QString saved(const QString& name, std::string_view bytes)
{
    static const QTemporaryDir folder;
    static QDateTime time = QDateTime::currentDateTimeUtc();
    time = time.addSecs(1);
    QFile file(folder.filePath(name));
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered) ||
        file.write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes) ||
        !file.setFileTime(time, QFileDevice::FileModificationTime))
        throw std::runtime_error("cannot write a temporary file");
    return file.fileName();
}

/// Only a corner is read, since a few bytes can claim millions of pixels.
void fuzzGeoTiff(std::string_view bytes)
{
    constexpr double kSide = 32;
    ImportOptions options = optionsFor(bytes);
    options.valuesAreHeights = bytes.size() % 5 < 2;
    GeoRaster raster = readGeoTiff(saved("input.tif", bytes), options, [](const GeoRaster&) {
        return Box{{0, 0}, {kSide, kSide}};
    });
    requireRoundTrip(importGeoRaster(std::move(raster), options).map);
}

/// The input is an archive, or replaces the one file of a sound shapefile that it begins like.
void fuzzShapefile(std::string_view bytes)
{
    if (bytes.starts_with("PK"))
        return fuzzBoundaries(readZip(saved("input.zip", bytes)));
    constexpr std::size_t kLongestIndex = 150;
    const QString replaced = bytes.starts_with('\0')   ? (bytes.size() > kLongestIndex ? "shp" : "shx")
                             : bytes.starts_with('\3') ? "dbf"
                                                       : "prj";
    QString path;
    for (const QString extension : {"prj", "dbf", "shx", "shp"}) {
        QFile sound(CANOPY_SOURCE_DIR "/tests/fixtures/shapefile/paddock." + extension);
        if (!sound.open(QIODevice::ReadOnly))
            throw std::runtime_error("cannot read the shapefile among the fixtures");
        path = saved("input." + extension,
                     extension == replaced ? std::string(bytes) : sound.readAll().toStdString());
    }
    fuzzBoundaries(readShapefile(path));
}

/// Few changes to an archive get past its checksums, so any other input is packed into one: what comes before
/// a form feed as doc.kml, and the rest as files/b.kml.
void fuzzKmz(std::string_view bytes)
{
    if (bytes.starts_with("PK"))
        return fuzzBoundaries(readKml(saved("input.kmz", bytes)));
    const QString path = saved("packed.kmz", "");
    QFile::remove(path);
    for (const char* entry : {"doc.kml", "files/b.kml"}) {
        const std::string_view document = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix(std::min(bytes.size(), document.size() + 1));
        VSILFILE* file = VSIFOpenL(qUtf8Printable("/vsizip/" + path + '/' + entry), "wb");
        if (file == nullptr)
            throw std::runtime_error("cannot write a temporary archive");
        VSIFWriteL(document.data(), 1, document.size(), file);
        VSIFCloseL(file);
    }
    fuzzBoundaries(readKml(path));
}

void fuzzInstance(std::string_view bytes)
{
    const auto gridText = [](const QString&) {
        return "type octile\nheight 3\nwidth 4\nmap\n....\n.@..\n....\n";
    };
    requireRoundTrip(bytes.starts_with('\x80') ? parseIstcInstance(bytes).map
                                               : parseMcppInstance(bytes, gridText).map);
}

void fuzzRoutes(std::string_view text)
{
    static const Map kGrid{"", Terrain(4, 4), {Robot{Cell{0, 0}}, Robot{Cell{1, 1}}}};
    for (const GivenRoute& route : parseGivenRoutes(text, kGrid))
        for (const GivenRoute::Point& point : route.points)
            if (!std::isfinite(point.at.x + point.at.y + point.time.value_or(0)))
                throw std::logic_error("a route has no finite place or time");
}

void fuzzVehicle(std::string_view text)
{
    const std::string written = vehicleFileText(parseVehicleFile(text));
    if (vehicleFileText(parseVehicleFile(written)) != written)
        throw std::logic_error("the vehicle changes when it is saved and opened");
}

void fuzzTracks(std::string_view text)
{
    static const Map kLawn = parseMap(TextFile(CANOPY_SOURCE_DIR "/tests/fixtures/json/shapes.json").text());
    constexpr LatLon kAnchor{47.4, 8.5};
    for (const LoggedTrack& track : readLoggedTracks(saved("input.log", text), kLawn, kAnchor))
        if (!std::isfinite(track.trajectory.length() + track.trajectory.ends()))
            throw std::logic_error("a track has no finite length or time");
}

} // namespace
} // namespace canopy

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace canopy;
    static const std::map<std::string, void (*)(std::string_view)> readers{
        {"json", fuzzJson},
        {"moving_ai", fuzzMovingAi},
        {"ros", fuzzRos},
        {"fields", fuzzFields},
        {"outlines", fuzzOutlines},
        {"geotiff", fuzzGeoTiff},
        {"shapefile", fuzzShapefile},
        {"geopackage",
         [](std::string_view bytes) { fuzzBoundaries(readGeoPackage(saved("input.gpkg", bytes))); }},
        {"kmz", fuzzKmz},
        {"instances", fuzzInstance},
        {"routes", fuzzRoutes},
        {"vehicle", fuzzVehicle},
        {"tracks", fuzzTracks},
        {"csv", [](std::string_view text) { requireRoundTrip(parseCsvGrid(text, optionsFor(text)).map); }},
        {"esri", [](std::string_view text) { requireRoundTrip(parseEsriGrid(text, optionsFor(text)).map); }}};
    static const auto reader = readers.at(qEnvironmentVariable("CANOPY_FUZZ_READER").toStdString());
    try {
        reader({reinterpret_cast<const char*>(data), size});
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
