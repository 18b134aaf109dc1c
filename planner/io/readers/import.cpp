#include "planner/io/readers/import.h"

#include "planner/io/geo/fields.h"
#include "planner/io/geo/projection.h"
#include "planner/io/geo/slopes.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/grid_over_site.h"
#include "planner/io/readers/machine_options.h"
#include "planner/io/readers/shape_options.h"
#include "planner/io/readers/site_options.h"
#include "planner/io/readers/starts.h"
#include "planner/io/readers/stated_job.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/io/text/files.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"
#include "planner/model/validation.h"

#include <QFileInfo>

#include <fmt/ranges.h>

namespace canopy {
namespace {

Imported importPolygonFile(Boundaries boundaries, ImportOptions& options, std::optional<VehicleFile>& vehicle)
{
    takeStatedJob(boundaries, options, vehicle);
    return importFields(std::move(boundaries), options);
}

void validateOptions(const ImportOptions& options)
{
    if (options.coordinateSystem && !options.coordinateSystem->empty())
        namingFile("⟨crs⟩", [&] { return CoordinateSystem(*options.coordinateSystem); });
    if (!options.scenario.isEmpty() && !options.robotCount)
        throw InputError("⟨scen⟩ needs ⟨robots⟩, the number of starts to take from it");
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
        throw InputError("⟨crs⟩ needs a map whose coordinates are in metres, and this one has no scale");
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
                Message::note("no-effect", "{} has no effect on this format ({})", option, format.name));
    };
    note(options.pixelIs.has_value(), HasGrain, "⟨pixel-is⟩");
    note(options.robotRadius && !imported.map.frame, HasOccupancy, "⟨robot-radius⟩");
    if (options.robotRadius && imported.map.frame && !wasSite)
        imported.notes.push_back(Message::note(
            "radius-only-between-robots",
            "on this format ({}) the robot radius keeps robots apart, but not away from obstacles",
            format.name));
    note(options.outlinesAreTracks.has_value(), HasPolygons, "⟨outline⟩");
    note(options.resolution.has_value(), HasGreys, "⟨resolution⟩");
    note(options.threshold.has_value(), HasGreys, "⟨threshold⟩");
    note(options.unknownIsFree, HasOccupancy, "⟨unknown⟩");
    note(options.weightRange.has_value(), HasValues | HasGreys, "⟨weight-range⟩");
    note(options.noData.has_value(), HasValues, "⟨no-data⟩");
    if (options.toolWidth && imported.map.frame && !imported.map.vehicle().hasCamera() &&
        !agrees(*options.toolWidth, imported.map.toolWidth()))
        imported.notes.push_back(
            Message::note("no-effect", "⟨tool-width⟩ has no effect: the file has its own scale"));
}

/// The map is that of the file, unless one is `made`.
Imported importFrom(const QString& path, std::optional<Map> made, const ImportOptions& given)
{
    validateOptions(given);
    ImportOptions options = given;
    std::optional<VehicleFile> vehicle = takeVehicleDefaults(options);
    return namingFile(path, [&] {
        options.report("reading");
        const ImportFormat& format = made ? importFormats().front() : importFormatOf(path);
        ImportOptions reading = options;
        reading.valuesAreHeights =
            options.elevation.isEmpty() ? options.maxSlope.has_value() : isSameFile(path, options.elevation);
        if (reading.valuesAreHeights && (format.features & HasValues) == 0)
            throw InputError("this file holds no heights; give a raster of them with ⟨elevation FILE⟩");
        Imported imported = made ? Imported{*made, {.height = made->terrain().height()}}
                            : format.read != nullptr
                                ? format.read(path, reading)
                                : importPolygonFile(format.readPolygons(path), options, vehicle);
        imported.files.prepend(path);
        Map& map = imported.map;
        const bool isOwnFormat = &format == &importFormats().front();
        if (!isOwnFormat)
            map.name = QFileInfo(path).completeBaseName().toStdString();
        if ((format.features & HasCoordinates) == 0)
            applyCoordinateSystem(imported, options, isOwnFormat);
        if (options.toolWidth && !map.frame)
            map.frame = Frame{*options.toolWidth};
        const bool wasSite = map.isSite();
        const std::vector<Machine> machinesAsRead = machinesOf(map);
        // A body that fits its sub-cell needs no more room than the rule on holding sub-cells gives it.
        if (options.robotRadius && map.frame && !wasSite)
            map.robotRadius =
                2 * *options.robotRadius > map.frame->subcellSize ? options.robotRadius : std::nullopt;
        const Cover cover = applySiteOptions(
            imported, options,
            (format.features & HasOccupancy) != 0 && !asksForSite(options) ? Cover::Grid : Cover::Floor);
        applyVehicleOptions(imported, options, vehicle, cover);
        if (given.toolWidth && map.vehicle().hasCamera())
            imported.notes.push_back(
                Message::note("no-effect", "⟨tool-width⟩ has no effect: the camera sets the lanes' spacing"));
        chooseGround(imported, options);
        const std::optional<Slopes> slopes = readSlopes(imported, options);
        if (slopes)
            slopes->blockSteepGround(imported, options.maxSlope);
        applyKeepOutsAndZones(imported, options);
        applyObstacles(imported, options);
        applyNoSpray(imported, options);
        // Canopy's own file may hold a drawing that is not finished.
        if (!isOwnFormat || options.robotCount || cover == Cover::Grid)
            requireOpenGround(map);
        applySlowGround(imported, options);
        std::optional<Map> formerSite;
        if (wasSite && cover == Cover::Grid) {
            options.report("laying a grid");
            imported.grid.subcellsPerUnit = map.squareSize() / map.toolWidth();
            formerSite = std::exchange(map, gridOver(map, options.earlierFrame));
        }
        if (slopes)
            slopes->weighGround(imported);
        noteUnusedOptions(format, options, wasSite, imported);
        options.report("placing robots");
        addStarts(imported, options);
        applyMachineOptions(imported, machinesAsRead, given, vehicle);
        append(imported.notes, applyRobotSettings(map, options));
        append(imported.notes, moveStartsClear(map));
        finishShapes(imported, options);
        followGuidance(imported, options);
        checkStarts(map);
        if (slopes)
            slopes->keepHeights(imported);
        checkFitsVersion(map, versionOf(map));
        if (formerSite)
            recordCoverableFloor(map, std::move(*formerSite));
        append(imported.notes, inactiveKeyNotes(map));
        return imported;
    });
}

} // namespace

Imported importMap(const QString& path, const ImportOptions& given)
{
    return importFrom(path, {}, given);
}

Imported importGrid(Map grid, const ImportOptions& given)
{
    return importFrom({}, std::move(grid), given);
}

Plan loadPlan(const QString& path)
{
    return namingFile(path, [&] { return parsePlan(TextFile(path).text()); });
}

std::optional<Message> withdrawFalseCollisionClaim(Plan& plan)
{
    if (!plan.collisionFree || !findFault(plan))
        return std::nullopt;
    Plan unclaimed = plan;
    unclaimed.withdrawSchedule();
    if (findFault(unclaimed))
        return std::nullopt;
    plan = std::move(unclaimed);
    return Message::warning(
        "robots-meet",
        "the plan says that it is collision-free, but its robots meet; solve again for a safe schedule");
}

void requireValid(const Plan& plan)
{
    if (const auto fault = findFault(plan))
        throw InputError(errorFor(*fault).text);
}

} // namespace canopy
