#include "planner/io/readers/site_options.h"

#include "planner/io/geo/fields.h"
#include "planner/io/readers/occupancy.h"
#include "planner/io/readers/ros_map.h"
#include "planner/io/readers/scan_edits.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/floor.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// Specks of up to two pixels, but at most this many metres, are pointed out when there are at least this
/// many.
constexpr double kSuggestedSpeck = 0.1;
constexpr int kFewestSpecksNoted = 3;
/// A grid's coverable floor is worked out only for scans whose outline has at most this many pixel sides.
constexpr int kLongestMeasuredOutline = 400'000;

void treatSpecks(Imported& imported, const ImportOptions& options, Cover cover)
{
    Map& site = imported.map;
    if (options.largestSpeck) {
        const auto specks = findSpecks(site, *options.largestSpeck);
        for (const auto& speck : specks)
            for (const Subcell at : speck)
                site.terrain().setFree(at, true);
        imported.notes.push_back(
            fmt::format("{} specks of at most {:g} m are ignored, and robots will drive through them",
                        specks.size(), *options.largestSpeck));
    } else if (cover == Cover::Floor && imported.fields.empty()) {
        const double size = std::min(kSuggestedSpeck, 2 * site.frame->subcellSize);
        if (const int count = sizeOf(findSpecks(site, size)); count >= kFewestSpecksNoted)
            imported.notes.push_back(
                fmt::format("robots drive round {} specks of at most {:g} m, which may be chair legs or only "
                            "noise; --ignore-specks {:g} drops them",
                            count, size, size));
    }
}

/// Visits the sub-cells under a file of polygons or a ROS mask.
void readArea(Imported& imported, const char* option, const QString& path,
              const std::function<void(Subcell)>& visit)
{
    if (!imported.map.frame)
        throw InputError(fmt::format("{} needs a map in metres; give --tool-width to set a scale", option));
    namingFile(path, [&] {
        if (const auto readPolygons = importFormatOf(path).readPolygons) {
            Boundaries boundaries = readPolygons(path);
            forEachSubcellUnder(imported.map, shapesOnMap(boundaries, imported.map), visit);
            return imported.addSources(QStringList{path} + boundaries.files, boundaries.notes);
        }
        const Imported mask = readRosMask(path);
        forEachSubcellUnder(imported.map, mask.map, visit);
        imported.addSources(QStringList{path} + mask.files, mask.notes);
    });
}

void applyKeepOuts(Imported& imported, const QStringList& paths)
{
    for (const QString& path : paths) {
        bool closes = false;
        readArea(imported, "--keep-out", path,
                 [&](Subcell at) { closes = imported.map.keepOut(at) || closes; });
        if (!closes)
            imported.notes.push_back(
                fmt::format("the keep-out mask {} covers no free ground of the map", path.toStdString()));
    }
}

void applyZones(Imported& imported, const QStringList& paths)
{
    if (paths.isEmpty())
        return;
    Terrain& terrain = imported.map.terrain();
    std::vector<bool> inZone(terrain.subcellCount());
    for (const QString& path : paths) {
        bool holdsGround = false;
        readArea(imported, "--zone", path, [&](Subcell at) {
            inZone[terrain.indexOf(at)] = true;
            holdsGround = holdsGround || terrain.isFree(at);
        });
        if (!holdsGround)
            throw InputError(fmt::format("the zone {} holds no free ground of the map", path.toStdString()));
    }
    for (int index = 0; index < terrain.subcellCount(); ++index)
        if (const Subcell at = terrain.subcellAt(index); terrain.isFree(at) && !inZone[index])
            terrain.setGround(at, Ground::Passable);
}

/// A sub-cell of a grid is to be covered if any pixel under it is.
void copyZones(const Map& site, Map& grid)
{
    std::vector<bool> wanted(grid.terrain().subcellCount());
    for (int index = 0; index < site.terrain().subcellCount(); ++index)
        if (const Subcell pixel = site.terrain().subcellAt(index); site.terrain().isRequired(pixel))
            if (const Subcell at = grid.subcellAt(site.centreOf(pixel)); grid.terrain().contains(at))
                wanted[grid.terrain().indexOf(at)] = true;
    for (int index = 0; index < grid.terrain().subcellCount(); ++index) {
        const Subcell at = grid.terrain().subcellAt(index);
        if (grid.terrain().isFree(at) && !wanted[index] &&
            !site.terrain().isRequired(site.subcellAt(grid.centreOf(at))))
            grid.terrain().setGround(at, Ground::Passable);
    }
}

Map gridOver(const Map& site)
{
    const Terrain& pixels = site.terrain();
    Occupancy occupancy{pixels.subcellWidth(), pixels.subcellHeight()};
    occupancy.blocked.reserve(pixels.subcellCount());
    for (int y = pixels.subcellHeight() - 1; y >= 0; --y)
        for (int x = 0; x < pixels.subcellWidth(); ++x)
            occupancy.blocked.push_back(pixels.isFree({x, y}) ? 0 : 1);
    const double pixel = site.frame->subcellSize;
    Map grid = coarsen(occupancy, site.toolWidth() / pixel, site.bodyRadius() / pixel);
    if (!grid.terrain().nearestFree({}))
        throw InputError(fmt::format("a robot of radius {:g} m fits nowhere on a grid of {:g} m; give a "
                                     "smaller --robot-radius or --tool-width",
                                     site.bodyRadius(), site.toolWidth()));
    grid.name = site.name;
    grid.frame = Frame{site.toolWidth(), site.frame->origin, site.frame->yaw, site.frame->coordinateSystem};
    if (2 * site.bodyRadius() > site.toolWidth())
        grid.robotRadius = site.bodyRadius();
    if (site.terrain().has(Ground::Passable))
        copyZones(site, grid);
    for (Robot robot : site.robots) {
        if (robot.dock)
            robot.dock = grid.subcellAt(site.dockOf(robot));
        robot.start = grid.subcellAt(site.startOf(robot));
        grid.robots.push_back(std::move(robot));
    }
    return grid;
}

int outlineLength(const Terrain& pixels)
{
    int sides = 0;
    for (int y = 0; y < pixels.subcellHeight(); ++y)
        for (int x = 0; x < pixels.subcellWidth(); ++x)
            for (const Heading side : {East, South})
                sides += pixels.isFree({x, y}) != pixels.isFree(neighbour(Subcell{x, y}, side)) ? 1 : 0;
    return sides;
}

} // namespace

std::optional<Map> applySiteOptions(Imported& imported, const ImportOptions& options, Cover usual)
{
    Map& map = imported.map;
    const Cover cover = options.cover.value_or(map.isSite() ? usual : Cover::Grid);
    if (cover == Cover::Floor && !map.isSite())
        throw InputError("--cover floor needs a ROS map, polygons or a site, and this file is a grid");
    if (options.laneAngle && cover == Cover::Grid)
        imported.notes.emplace_back("--lane-angle has no effect on a grid; it needs --cover floor");
    if (!map.isSite()) {
        if (options.largestSpeck)
            imported.notes.emplace_back(
                "--ignore-specks has no effect on this file; it needs a ROS map or a site");
        applyKeepOuts(imported, options.keepOuts);
        applyZones(imported, options.zones);
        return std::nullopt;
    }
    map.site()->toolWidth = options.toolWidth.value_or(map.site()->toolWidth);
    map.site()->laneAngle = options.laneAngle.value_or(map.site()->laneAngle);
    if (options.robotRadius)
        map.robotRadius = options.robotRadius;
    treatSpecks(imported, options, cover);
    applyKeepOuts(imported, options.keepOuts);
    applyZones(imported, options.zones);
    if (cover == Cover::Floor)
        return std::nullopt;
    imported.grid.subcellsPerUnit = map.frame->subcellSize / map.toolWidth();
    return std::exchange(map, gridOver(map));
}

void recordCoverableFloor(Map& grid, Map site)
{
    const double samplesPerPixel = std::max(
        1.0, std::pow(std::ceil(kFewestSamplesPerToolWidth * site.frame->subcellSize / site.toolWidth()), 2));
    if (samplesPerPixel * site.terrain().subcellCount() > limits::kPixels ||
        outlineLength(site.terrain()) > kLongestMeasuredOutline)
        return;
    site.robots.clear();
    for (const Robot& robot : grid.robots)
        site.robots.push_back({grid.startOf(robot)});
    if (const double area = Floor(site).area(FloorKind::Coverable); area > 0)
        grid.source->coverable = area / (site.toolWidth() * site.toolWidth());
}

} // namespace canopy
