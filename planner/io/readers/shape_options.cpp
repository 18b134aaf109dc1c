#include "planner/io/readers/shape_options.h"

#include "planner/base/errors.h"
#include "planner/io/geo/fields.h"
#include "planner/io/geo/projection.h"
#include "planner/io/readers/ros_map.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"
#include "planner/model/overlay.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/fields.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>

#include <QFileInfo>

namespace canopy {
namespace {

/// From a file of shapes or a ROS mask. Those without a name get the file's.
NamedShapes readShapesFor(Imported& imported, const char* option, Role role, const QString& path,
                          std::optional<double> slowness = {}, bool takesHeights = false)
{
    if (!imported.map.frame)
        throw InputError(fmt::format("{} needs a map in metres; give ⟨tool-width⟩ to set a scale", option));
    NamedShapes shapes = namingFile(path, [&]() -> NamedShapes {
        if (const auto readPolygons = importFormatOf(path).readPolygons) {
            if (role == Role::Slow && !slowness)
                throw InputError(
                    "polygons need a factor, as in ⟨slow FILE,2⟩ for ground that takes twice as long");
            Boundaries boundaries = readPolygons(path);
            NamedShapes placed = shapesOnMap(boundaries, imported.map, role, takesHeights);
            for (NamedShape& shape : placed)
                shape.slowness = slowness.value_or(1);
            imported.addSources(QStringList{path} + boundaries.files, boundaries.notes);
            return placed;
        }
        const Imported mask = role == Role::Slow ? readSpeedMask(path, slowness) : readRosMask(path);
        imported.addSources(QStringList{path} + mask.files, mask.notes);
        if (role == Role::Slow)
            return mask.map.shapes();
        return {{"", role, outlineOf(*mask.map.raster(), Ground::Blocked, *mask.map.frame)}};
    });
    for (NamedShape& shape : shapes)
        shape.name = shape.name.empty() ? QFileInfo(path).completeBaseName().toStdString() : shape.name;
    return shapes;
}

bool anyOverlapsFreeGround(const Map& map, const NamedShapes& shapes)
{
    return std::ranges::any_of(shapes,
                               [&](const NamedShape& shape) { return overlapsFreeGround(map, shape); });
}

bool hasOpenGround(const Map& map)
{
    if (map.raster() != nullptr) {
        const Terrain raster = rasterOf(map);
        return raster.has(Ground::Required) || raster.has(Ground::Passable);
    }
    const ShapeLayers& layers = map.site()->shapes;
    return !subtractShapes(layers.layer(Role::Cover).areas(), layers.layer(Role::KeepOut).areas()).empty();
}

/// All that are known before any is chosen at random.
std::vector<Position> givenStarts(const Map& map, const ImportOptions& options)
{
    std::vector<Position> starts = basesInFrame(map);
    starts.insert(starts.end(), options.robotsAt.begin(), options.robotsAt.end());
    if (options.robotsOnEarth.empty() || map.frame->coordinateSystem.empty())
        return starts;
    const EarthFrame earth(map.frame->coordinateSystem);
    try {
        for (const LatLon place : options.robotsOnEarth)
            starts.push_back(earth.fromEarth(place));
    } catch (const InputError&) {
        // Placing the robots will say what is wrong with that start.
        starts.clear();
    }
    return starts;
}

/// A charger stands at the very edge, where a robot has no room by the map, and yet does stand.
void openWaysToDocks(Imported& imported)
{
    constexpr double kMarginsBesideWay = 3;
    Map& map = imported.map;
    if (!map.machine().isOnGround || map.vehicle().steers())
        return;
    fitFrameToShapes(map);
    for (const Position dock : imported.docks) {
        const Position local = map.frame->toLocal(dock);
        const std::optional<Position> start = startNear(map, dock);
        if (!start || *start == dock || !map.site()->shapes.ground().holds(local, local, 0) ||
            map.site()->shapes.layer(Role::KeepOut).touches(local, local, map.keptRadius() + sideMargin(map)))
            continue;
        map.addShapes({{"dock", Role::Drive,
                        shapesRound({{dock, *start}}, map.keptRadius() + kMarginsBesideWay * sideMargin(map),
                                    sideMargin(map) / 4)}});
        fitFrameToShapes(map);
        imported.notes.push_back(
            Message::warning(
                "dock-at-edge",
                "on its dock at {:.2f},{:.2f} m a robot comes {:.2f} m closer to the edge than elsewhere; "
                "the ground round it is taken to be free",
                dock.x, dock.y, distance(dock, *start))
                .at(dock));
    }
}

void moveGuessedDocksClear(Imported& imported)
{
    fitFrameToShapes(imported.map);
    for (Position& dock : imported.docks) {
        const auto clear =
            startNear(imported.map, dock) ? std::nullopt : nearestClearPlace(imported.map, dock);
        if (!clear)
            continue;
        imported.notes.push_back(
            Message::warning(
                "home-moved",
                "the file's home is not well within its fence, so the plan starts {:.1f} m from it, at "
                "{:.1f},{:.1f} m. Give the true start with ⟨robot-geo⟩",
                distance(dock, *clear), clear->x, clear->y)
                .at(*clear));
        dock = *clear;
    }
}

void turnStartsIntoPlaces(Imported& imported, ImportOptions& options)
{
    for (auto pixel = options.robots.rbegin(); pixel != options.robots.rend(); ++pixel)
        options.robotsAt.insert(options.robotsAt.begin(), imported.map.centreOf({pixel->x, pixel->y}));
    options.robots.clear();
    if (imported.docks.empty())
        return;
    const bool hasOthers = !options.robotsAt.empty() || !options.robotsOnEarth.empty() || options.robotCount;
    if (!hasOthers) {
        if (imported.docksAreGuesses)
            moveGuessedDocksClear(imported);
        options.robotsAt = imported.docks;
        openWaysToDocks(imported);
    }
    imported.notes.push_back(
        Message::note("docks-in-file",
                      hasOthers ? fmt::runtime("the file's {} dock(s) are not used, since starts are given")
                                : fmt::runtime("a robot starts on each of the file's {} dock(s)"),
                      imported.docks.size()));
}

} // namespace

void chooseGround(Imported& imported, ImportOptions& options)
{
    Map& map = imported.map;
    const bool hasFields = map.raster() == nullptr;
    if (hasFields)
        turnStartsIntoPlaces(imported, options);
    for (const QString& path : options.ways) {
        options.report("reading ways");
        layShapes(map, readShapesFor(imported, "⟨drive⟩", Role::Drive, path));
    }
    if (!hasFields) {
        if (!options.ways.isEmpty())
            imported.notes.push_back(
                Message::note("no-effect", "this map has its own ground, so ⟨drive⟩ opens no obstacle: it "
                                           "says that the ground under it need not be covered"));
        if (!options.fields.empty())
            imported.notes.push_back(
                Message::note("no-effect", "⟨field⟩ has no effect on this map; it chooses among polygons"));
        return;
    }
    options.report("choosing fields");
    if (!options.fields.empty())
        imported.addSources({}, keepNamedFields(map, options.fields, givenStarts(map, options)));
    else if (options.leavesOutIdleFields && !options.robotCount)
        imported.addSources({}, keepFieldsWithStart(map, givenStarts(map, options)));
    // A site that is yet to be drawn opens as it is, but has no room for robots.
    if (isBlankSite(map) && givenStarts(map, options).empty() && !options.robotCount)
        return;
    fitFrameToShapes(map, givenStarts(map, options));
    if (options.robotCount)
        imported.fields = movedShapes(map.site()->shapes.layer(Role::Cover).areas(),
                                      [&](Position at) { return map.frame->fromLocal(at); });
}

void applyKeepOutsAndZones(Imported& imported, const ImportOptions& options)
{
    Map& map = imported.map;
    for (const QString& path : options.keepOuts) {
        options.report("reading keep-outs");
        const NamedShapes shapes = readShapesFor(imported, "⟨keep-out⟩", Role::KeepOut, path);
        const bool closesAny = anyOverlapsFreeGround(map, shapes);
        layShapes(map, shapes);
        if (!closesAny)
            imported.notes.push_back(Message::warning(
                "no-effect", "the keep-out mask {} covers no free ground of the map", path.toStdString()));
        else if (!hasOpenGround(map))
            throw InputError(fmt::format("the keep-out {} closes all of the ground", path.toStdString()));
    }

    NamedShapes zones;
    for (const QString& path : options.zones) {
        options.report("reading zones");
        const NamedShapes shapes = readShapesFor(imported, "⟨zone⟩", Role::Zone, path);
        if (!anyOverlapsFreeGround(map, shapes))
            throw InputError(fmt::format("the zone {} holds no free ground of the map", path.toStdString()));
        zones.insert(zones.end(), shapes.begin(), shapes.end());
    }
    if (!zones.empty())
        layShapes(map, zones);
}

void applyObstacles(Imported& imported, const ImportOptions& options)
{
    for (const auto& [path, metres] : options.obstacles) {
        options.report("reading obstacles");
        NamedShapes shapes = readShapesFor(imported, "⟨obstacles⟩", Role::KeepOut, path, {}, true);
        for (NamedShape& shape : shapes)
            shape.height = shape.height ? shape.height : metres;
        if (const auto unknown = std::ranges::count(shapes, std::optional<double>(), &NamedShape::height))
            imported.notes.push_back(
                Message::note("obstacle-without-height",
                              R"({} obstacle(s) of {} have no "height", and are kept out of at any altitude)",
                              unknown, path.toStdString()));
        layShapes(imported.map, shapes);
    }
}

void applyNoSpray(Imported& imported, const ImportOptions& options)
{
    // In metres. A polygon lies within its arcs by up to this much.
    constexpr double kBufferTolerance = 0.02;
    for (const auto& [path, metres] : options.noSpray) {
        options.report("reading no-spray ground");
        NamedShapes shapes = readShapesFor(imported, "⟨no-spray⟩", Role::KeepOut, path);
        for (NamedShape& shape : shapes) {
            shape.role = Role::NoSpray;
            if (metres.value_or(0) > 0)
                shape.areas = ShapeLayer(uniteAll(shape.areas), std::exchange(shape.lines, {}))
                                  .grown(*metres + kBufferTolerance, kBufferTolerance);
            if (!shape.lines.empty())
                throw InputError(
                    fmt::format("{} has lines or points, which need a distance, as in ⟨no-spray FILE,10⟩",
                                path.toStdString()));
        }
        if (!anyOverlapsFreeGround(imported.map, shapes))
            imported.notes.push_back(Message::warning(
                "no-effect", "⟨no-spray {}⟩ reaches no ground of the map", path.toStdString()));
        layShapes(imported.map, shapes);
    }
}

void requireOpenGround(const Map& map)
{
    if (map.raster() == nullptr && !hasOpenGround(map))
        throw InputError("the keep-outs close all of the ground");
}

void applySlowGround(Imported& imported, const ImportOptions& options)
{
    NamedShapes slow;
    for (const auto& [path, slowness] : options.slowGround) {
        options.report("reading slow ground");
        if (slowness && !(*slowness >= 1 && *slowness <= NamedShape::kGreatestSlowness))
            throw InputError(fmt::format("the factor of ⟨slow⟩ must be from 1 to {:g}, not {:g}; for faster "
                                         "ground, raise ⟨speed⟩ and slow the rest",
                                         NamedShape::kGreatestSlowness, *slowness));
        const NamedShapes shapes = readShapesFor(imported, "⟨slow⟩", Role::Slow, path, slowness);
        if (!anyOverlapsFreeGround(imported.map, shapes))
            imported.notes.push_back(
                Message::note("no-effect", "⟨slow {}⟩ slows no free ground of the map", path.toStdString()));
        else if (!slowness)
            imported.notes.push_back(
                Message::note("speed-mask",
                              "{} was read as a Nav2 speed mask in percent, with base 100 and multiplier -1: "
                              "its ground takes {:g} to {:g} times as long",
                              path.toStdString(), shapes.front().slowness, shapes.back().slowness));
        slow.insert(slow.end(), shapes.begin(), shapes.end());
    }
    if (!slow.empty())
        layShapes(imported.map, slow);
}

void finishShapes(Imported& imported, const ImportOptions& options)
{
    Map& map = imported.map;
    std::size_t corners = 0;
    for (const NamedShape& shape : map.shapes())
        for (const Shape& area : shape.areas)
            for (const Ring& ring : area)
                corners += ring.size();
    if (corners > limits::kCorners)
        throw InputError(
            fmt::format("with its keep-outs and zones the map has {} corners, where the limit is {}", corners,
                        limits::kCorners));
    if (map.raster() != nullptr || isBlankSite(map))
        return;
    if (options.leavesOutIdleFields && options.fields.empty() && options.robotCount)
        imported.addSources({}, keepFieldsWithStart(map, basesInFrame(map)));
    forgetLeftOutFields(map);
    for (const NamedShape& shape : map.shapes())
        if (const double area = areaOf(shape.areas);
            shape.role == Role::Cover &&
            area > limits::kAreaInToolSquares * map.toolWidth() * map.toolWidth())
            throw InputError(
                fmt::format("a field of {:.3g} m² is too large for a tool of {:g} m. Check ⟨tool-width⟩; if "
                            "the file's numbers are metres and not degrees, give ⟨crs none⟩",
                            area, map.toolWidth()));
}

} // namespace canopy
