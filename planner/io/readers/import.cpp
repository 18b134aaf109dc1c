#include "planner/io/readers/import.h"

#include "planner/io/geo/corner_list.h"
#include "planner/io/geo/fields.h"
#include "planner/io/geo/geotiff.h"
#include "planner/io/geo/projection.h"
#include "planner/io/geo/slopes.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/grid_over_site.h"
#include "planner/io/readers/image_map.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/readers/raster.h"
#include "planner/io/readers/ros_map.h"
#include "planner/io/readers/shape_options.h"
#include "planner/io/readers/site_options.h"
#include "planner/io/readers/starts.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/io/readers/weight_grids.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"
#include "planner/model/site/clearance.h"
#include "planner/model/validation.h"

#include <QFileInfo>

#include <fmt/core.h>

namespace canopy {
namespace {

Imported readCanopyFile(const QString& path, const ImportOptions&)
{
    const TextFile file(path);
    const JsonDocument document(file.text());
    const JsonValue root = document.root();
    std::optional<Plan> plan;
    if (root.at("format").text() == "canopy-plan")
        plan = readPlan(root);
    Map map = plan ? *plan->map : readMap(root);
    const bool fine = (plan ? root.at("map") : root).find("subcell_rows").has_value();
    const Imported::Grid grid = map.isSite() ? Imported::Grid{"pixel", 1, map.rows(), true}
                                             : gridOf(map.terrain(), fine ? Grain::Subcell : Grain::Cell);
    return {std::move(map), grid, {}, {}, std::move(plan)};
}

constexpr unsigned kFieldFeatures = HasPolygons | HasCoordinates;

constexpr std::array<ImportFormat, 12> kImportFormats{{
    {"Canopy map or plan", "json", 0, readCanopyFile},
    {"ROS map", "yaml yml", HasOccupancy, readRosMap},
    {"Moving AI map", "map", HasGrain, readMovingAiMap},
    {"Image", "png pgm pbm ppm bmp jpg jpeg", HasGrain | HasGreys, readImageMap},
    {"CSV weight grid", "csv tsv", HasGrain | HasValues, readCsvGrid},
    {"ESRI ASCII grid", "asc", HasGrain | HasValues | HasCoordinates, readEsriGrid},
    {"GeoTIFF", "tif tiff", HasGrain | HasValues | HasCoordinates, readGeoTiffGrid},
    {"GeoJSON", "geojson json", kFieldFeatures, nullptr, readGeoJson},
    {"KML", "kml kmz", kFieldFeatures, nullptr, readKml},
    {"Shapefile", "shp zip", kFieldFeatures, nullptr, readShapefile},
    {"GeoPackage", "gpkg", kFieldFeatures, nullptr, readGeoPackage},
    {"CSV of corners", "csv tsv", kFieldFeatures, nullptr, readCornerList},
}};

/// Whether a file whose extension two formats share holds polygons.
bool beginsWithPolygons(const QString& path)
{
    const std::string beginning = beginningOf(path);
    return path.endsWith(".json", Qt::CaseInsensitive) ? looksLikeGeoJson(beginning)
                                                       : looksLikeCornerList(beginning);
}

void validateOptions(const ImportOptions& options)
{
    const auto require = [](bool holds, const char* message) {
        if (!holds)
            throw InputError(message);
    };
    const auto isLength = [](double metres) {
        return metres >= limits::kShortestLength && metres <= limits::kLongestLength;
    };
    require(isLength(options.toolWidth.value_or(1)),
            "--tool-width must be a positive, finite number of metres");
    require(isLength(options.robotRadius.value_or(1)),
            "--robot-radius must be a positive, finite number of metres");
    require(isLength(options.largestSpeck.value_or(1)),
            "--ignore-specks must be a positive, finite number of metres");
    for (const double heading : options.headings)
        require(std::abs(heading) <= limits::kLargestAngle, "--heading must be from -360 to 360 degrees");
    require(std::abs(options.laneAngle.value_or(0).value_or(0)) <= limits::kLargestAngle,
            "--lane-angle must be auto, or from -360 to 360 degrees");
    for (const double speed : options.speeds)
        require(speed >= limits::kSlowestSpeed && speed <= limits::kFastestSpeed,
                "--speed must be from 1e-6 to 1e6 metres per second");
    for (const double time : options.endurances)
        require(time >= limits::kShortestEndurance && time <= limits::kLongestTime,
                "--endurance must be a time from 1e-9 to 1e15");
    for (const double time : options.rechargeTimes)
        require(time >= 0 && time <= limits::kLongestTime, "--recharge-time must be a time from 0 to 1e15");
    constexpr double kUpright = 90;
    require(options.maxSlope.value_or(0) >= 0 && options.maxSlope.value_or(0) < kUpright,
            "--max-slope must be from 0 to under 90 degrees");
    const WeightRange range = options.weightRange.value_or(WeightRange{});
    require(isValidWeight(range.low) && isValidWeight(range.high),
            "--weight-range must be two weights from 1e-6 to 1e9");
    for (const Position place : options.robotsAt)
        require(std::isfinite(place.x) && std::isfinite(place.y), "--robot-at must be two finite numbers");
    for (const LatLon place : options.robotsOnEarth)
        require(place.isOnEarth(),
                "--robot-geo must be a latitude from -90 to 90 and a longitude from -180 to 180");
    if (options.coordinateSystem && !options.coordinateSystem->empty())
        namingFile("--crs", [&] { return CoordinateSystem(*options.coordinateSystem); });
    if (const int count = options.robotCount.value_or(1); count < 1 || count > limits::kRobots)
        throw InputError(
            fmt::format("--robots must be from 1 to the limit of {}, not {}", limits::kRobots, count));
    require(options.scenario.isEmpty() || options.robotCount,
            "--scen needs --robots, the number of starts to take from it");
}

/// For a file that is in metres, and does not say where on Earth they are.
void applyCoordinateSystem(Imported& imported, const ImportOptions& options, bool isOwnFormat)
{
    std::optional<Frame>& frame = imported.map.frame;
    if (!options.coordinateSystem) {
        if (!frame || isOwnFormat || frame->origin == Position())
            return;
        Box box;
        for (const int x : {0, imported.map.columns()})
            for (const int y : {0, imported.map.rows()})
                box.include(frame->toWorld(x, y));
        if (const auto note = unknownSystemNote(box))
            imported.notes.push_back(*note);
        return;
    }
    if (!frame)
        throw InputError("--crs needs a map whose coordinates are in metres, and this one has no scale");
    frame->coordinateSystem.clear();
    if (options.coordinateSystem->empty())
        return;
    const EarthFrame earth(*options.coordinateSystem);
    frame->coordinateSystem = earth.system().definition();
    if (const auto note = earth.ballparkNote(frame->origin))
        imported.notes.push_back(*note);
}

void noteUnusedOptions(const ImportFormat& format, const ImportOptions& options, bool wasSite,
                       Imported& imported)
{
    const auto note = [&](bool given, unsigned features, const char* option) {
        if (given && (format.features & features) == 0)
            imported.notes.push_back(
                fmt::format("{} has no effect on this format ({})", option, format.name));
    };
    note(options.pixelIs.has_value(), HasGrain, "--pixel-is");
    note(options.robotRadius && !imported.map.frame, HasOccupancy, "--robot-radius");
    if (options.robotRadius && imported.map.frame && !wasSite)
        imported.notes.push_back(fmt::format(
            "on this format ({}) the robot radius keeps robots apart, but not away from obstacles",
            format.name));
    note(options.unknownIsFree, HasOccupancy, "--unknown");
    note(options.weightRange.has_value(), HasValues | HasGreys, "--weight-range");
    note(options.noData.has_value(), HasValues, "--no-data");
    if (options.toolWidth && imported.map.frame && !agrees(*options.toolWidth, imported.map.toolWidth()))
        imported.notes.emplace_back("--tool-width has no effect: the file has its own scale");
}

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
    if (formats.empty())
        return kImportFormats.front();
    return formats.size() > 1 && beginsWithPolygons(path) ? *formats.back() : *formats.front();
}

Imported importMap(const QString& path, const ImportOptions& given)
{
    validateOptions(given);
    ImportOptions options = given;
    const std::optional<VehicleFile> vehicle = takeVehicleDefaults(options);
    return namingFile(path, [&] {
        options.report("reading");
        const ImportFormat& format = importFormatOf(path);
        ImportOptions reading = options;
        reading.valuesAreHeights =
            options.elevation.isEmpty() ? options.maxSlope.has_value() : isSameFile(path, options.elevation);
        if (reading.valuesAreHeights && (format.features & HasValues) == 0)
            throw InputError("this file holds no heights; give a raster of them with --elevation FILE");
        Imported imported = format.read != nullptr ? format.read(path, reading)
                                                   : importFields(format.readPolygons(path), options);
        imported.files.prepend(path);
        Map& map = imported.map;
        const bool isOwnFormat = &format == &kImportFormats.front();
        if (!isOwnFormat)
            map.name = QFileInfo(path).completeBaseName().toStdString();
        if ((format.features & HasCoordinates) == 0)
            applyCoordinateSystem(imported, options, isOwnFormat);
        if (options.toolWidth && !map.frame)
            map.frame = Frame{*options.toolWidth};
        const auto addNotes = [&](const std::vector<std::string>& notes) {
            imported.notes.insert(imported.notes.end(), notes.begin(), notes.end());
        };
        const bool wasSite = map.isSite();
        // A body that fits its sub-cell needs no more room than the rule on holding sub-cells gives it.
        if (options.robotRadius && map.frame && !wasSite)
            map.robotRadius =
                2 * *options.robotRadius > map.frame->subcellSize ? options.robotRadius : std::nullopt;
        const Cover cover = applySiteOptions(
            imported, options,
            (format.features & HasOccupancy) != 0 && !asksForSite(options) ? Cover::Grid : Cover::Floor);
        applyVehicleOptions(imported, options, vehicle, cover);
        chooseGround(imported, options);
        const std::optional<Slopes> slopes = readSlopes(imported, options);
        if (slopes)
            slopes->blockSteepGround(imported, options.maxSlope);
        applyKeepOutsAndZones(imported, options);
        applySlowGround(imported, options);
        std::optional<Map> formerSite;
        if (map.isSite() && cover == Cover::Grid) {
            options.report("laying a grid");
            imported.grid.subcellsPerUnit = map.squareSize() / map.toolWidth();
            formerSite = std::exchange(map, gridOver(map, options.earlierFrame));
        }
        if (slopes)
            slopes->weighGround(imported);
        noteUnusedOptions(format, options, wasSite, imported);
        options.report("placing robots");
        addStarts(imported, options);
        if (vehicle)
            applyVehicleBattery(map, *vehicle);
        addNotes(applyRobotSettings(map, options));
        addNotes(moveStartsClear(map));
        finishShapes(imported, options);
        checkStarts(map);
        if (slopes)
            slopes->keepHeights(imported);
        checkFitsVersion(map, versionOf(map));
        if (formerSite)
            recordCoverableFloor(map, std::move(*formerSite));
        addNotes(inactiveKeyNotes(map));
        return imported;
    });
}

Plan loadPlan(const QString& path)
{
    return namingFile(path, [&] { return parsePlan(TextFile(path).text()); });
}

std::optional<std::string> withdrawFalseCollisionClaim(Plan& plan)
{
    if (!plan.collisionFree || !findFault(plan))
        return std::nullopt;
    plan.collisionFree = false;
    if (!findFault(plan))
        return "the plan says that it is collision-free, but its robots meet; solve again for a safe "
               "schedule";
    plan.collisionFree = true;
    return std::nullopt;
}

void requireValid(const Plan& plan)
{
    if (const auto fault = findFault(plan))
        throw InputError("the plan is not valid: " + *fault);
}

} // namespace canopy
