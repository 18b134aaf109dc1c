#include "planner/io/readers/vehicle_options.h"

#include "planner/io/readers/camera_options.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/site/extent.h"

#include <QFileInfo>

#include <fmt/format.h>

namespace canopy {
namespace {

/// Null if there is none.
const char* firstSiteOption(const ImportOptions& options)
{
    for (const auto& [given, option] : {std::pair(!options.vehicle.isEmpty(), "⟨vehicle⟩"),
                                        {options.margin.has_value(), "⟨margin⟩"},
                                        {options.overlap.has_value(), "⟨overlap⟩"},
                                        {options.acceleration.has_value(), "⟨acceleration⟩"},
                                        {options.altitude.has_value(), "⟨altitude⟩"},
                                        {options.turnRadius.has_value(), "⟨turn-radius⟩"},
                                        {options.reverses, "⟨reverse⟩"},
                                        {options.implement.has_value(), "⟨implement⟩"},
                                        {options.toolBehind.has_value(), "⟨tool-behind⟩"},
                                        {options.toolLeft.has_value(), "⟨tool-left⟩"},
                                        {!options.noSpray.empty(), "⟨no-spray⟩"},
                                        {!options.tanks.empty(), "⟨tank⟩"},
                                        {options.rate.has_value(), "⟨rate⟩"},
                                        {!options.camera.empty(), "⟨camera⟩"},
                                        {options.groundResolution.has_value(), "⟨gsd⟩"},
                                        {options.frontOverlap.has_value(), "⟨front-overlap⟩"},
                                        {options.sideOverlap.has_value(), "⟨side-overlap⟩"},
                                        {options.crosshatch, "⟨crosshatch⟩"},
                                        {options.wind.has_value(), "⟨wind⟩"},
                                        {options.lanes.has_value(), "⟨lanes⟩"},
                                        {!options.obstacles.empty(), "⟨obstacles⟩"},
                                        {options.laps.has_value(), "⟨laps⟩"},
                                        {options.lapOrder.has_value(), "⟨laps-order⟩"},
                                        {options.laneThrough.has_value(), "⟨lane-through⟩"}})
        if (given)
            return option;
    return nullptr;
}

void overrideSettings(Vehicle& vehicle, const ImportOptions& options, Messages& notes)
{
    for (const auto& [given, value] : {std::pair(options.margin, &Vehicle::margin),
                                       {options.overlap, &Vehicle::overlap},
                                       {options.rate, &Vehicle::rate},
                                       {options.acceleration, &Vehicle::acceleration},
                                       {options.altitude, &Vehicle::altitude}}) {
        const VehicleSetting& setting = vehicleSetting(value);
        if (const auto objection = given ? setting.objectionTo(*given, vehicle) : std::nullopt)
            throw InputError(fmt::format("⟨{}⟩ {}", setting.key, *objection));
        if (given && setting.appliesTo(vehicle))
            vehicle.*value = *given;
        else if (given)
            notes.push_back(Message::note("no-effect",
                                          "⟨{}⟩ has no effect on planning without ⟨vehicle multicopter⟩; "
                                          "export takes one for a mission",
                                          setting.key));
    }
}

void applySteering(Vehicle& vehicle, const ImportOptions& options, Messages& notes)
{
    if (const std::optional<double> radius = options.turnRadius) {
        if (const auto objection = vehicleSetting(&Vehicle::turnRadius).objectionTo(*radius, vehicle))
            throw InputError("⟨turn-radius⟩ " + *objection);
        if (!vehicle.has(&Vehicle::turnRadius) && *radius > 0)
            throw InputError(
                "⟨turn-radius⟩ is for vehicles on the ground or the water; a multicopter needs none");
        vehicle.turnRadius = *radius;
    }
    vehicle.reverses = vehicle.has(&Vehicle::reverseSpeed) && (vehicle.reverses || options.reverses);
    if (options.reverses && !vehicle.reverses)
        notes.push_back(Message::note(
            "no-effect",
            "⟨reverse⟩ has no effect on a robot that turns on the spot; ⟨turn-radius⟩ makes it steer"));
}

void applyImplement(Vehicle& vehicle, const ImportOptions& options)
{
    vehicle.implement = options.implement ? options.implement : vehicle.implement;
    if (!vehicle.implement && (options.toolBehind || options.toolLeft))
        throw InputError(
            "⟨tool-behind⟩ and ⟨tool-left⟩ place a bar: give ⟨implement rigid⟩ or ⟨implement overhang⟩ too");
    vehicle.toolBehind = options.toolBehind.value_or(vehicle.toolBehind);
    vehicle.toolLeft = options.toolLeft.value_or(vehicle.toolLeft);
}

void applyPattern(Site& site, const ImportOptions& options, Messages& notes)
{
    Pattern& pattern = site.pattern;
    pattern.laps = options.laps.value_or(pattern.laps);
    pattern.lapOrder = options.lapOrder.value_or(pattern.lapOrder);
    pattern.laneThrough = options.laneThrough ? options.laneThrough : pattern.laneThrough;
    pattern.crosshatch = pattern.crosshatch || options.crosshatch;
    if (options.crosshatch && !site.vehicle.flies())
        throw InputError("⟨crosshatch⟩ needs ⟨vehicle multicopter⟩");
    if (site.isSurvey() &&
        (pattern.laps.value_or(0) > 0 || pattern.lapOrder != LapOrder::Any || pattern.laneThrough))
        throw InputError("a survey is flown in lanes alone, which are centred on the ground: leave out "
                         "⟨laps⟩, ⟨laps-order⟩ and ⟨lane-through⟩");
    if (pattern.laps == 0 && options.lapOrder)
        notes.push_back(Message::note("no-effect", "⟨laps-order⟩ has no effect with ⟨laps 0⟩"));
    pattern.lanes = options.lanes.value_or(pattern.lanes);
    if (pattern.lanes != LaneShape::Straight && (site.laneAngle || site.isSurvey()))
        throw InputError("⟨lanes⟩ must be straight in a survey, and with ⟨lane-angle⟩");
    if (options.laneThrough && !site.laneAngle && pattern.lanes == LaneShape::Straight)
        notes.push_back(Message::note("lanes-fitted", "the lanes' angle is fitted to the site; to follow old "
                                                      "tracks, give ⟨lane-angle⟩ with ⟨lane-through⟩"));
}

} // namespace

std::optional<VehicleFile> takeVehicleDefaults(ImportOptions& options)
{
    if (options.vehicle.isEmpty())
        return std::nullopt;
    VehicleFile file = namingFile("⟨vehicle⟩", [&] { return loadVehicle(options.vehicle); });
    options.toolWidth = options.toolWidth ? options.toolWidth : file.toolWidth;
    constexpr double kUsualLaneSpacing = 20;
    // Polygons are read for a tool of some width. The camera's own takes its place once the altitude is
    // known.
    if (!options.toolWidth && (file.vehicle.hasCamera() || !options.camera.empty()))
        options.toolWidth = kUsualLaneSpacing;
    options.robotRadius = options.robotRadius ? options.robotRadius : file.robotRadius;
    return file;
}

bool asksForSite(const ImportOptions& options)
{
    return firstSiteOption(options) != nullptr;
}

void applyVehicleOptions(Imported& imported, const ImportOptions& options,
                         const std::optional<VehicleFile>& file, Cover cover)
{
    Site* site = imported.map.site();
    if (site == nullptr || cover == Cover::Grid) {
        if (const char* option = firstSiteOption(options))
            throw InputError(
                fmt::format("{} needs a site, and a grid cannot honour it: {}", option,
                            site != nullptr ? "use ⟨cover floor⟩" : "plan a ROS map or polygons"));
        if (site != nullptr && (!site->vehicle.isIdeal() || imported.map.isMixed() ||
                                site->pattern != Pattern() || site->shapes.has(Role::NoSpray)))
            throw InputError(
                "a grid cannot honour this site's vehicle, laps or no-spray ground: use ⟨cover floor⟩");
        return;
    }
    if (file) {
        site->vehicle = file->vehicle;
        if (QFileInfo::exists(options.vehicle))
            imported.files.append(options.vehicle);
        for (const auto& [key, value] : file->vehicle.unknown)
            imported.notes.push_back(
                Message::note("unused-key", "the vehicle's key {} is kept, but has no effect", excerpt(key)));
    }
    overrideSettings(site->vehicle, options, imported.notes);
    applySteering(site->vehicle, options, imported.notes);
    applyImplement(site->vehicle, options);
    applyCameraOptions(site->vehicle, options);
    applyPattern(*site, options, imported.notes);
    fitToolToCamera(*site);
    imported.map.setShapes(imported.map.shapes());
    if (site->vehicle.flies())
        site->wind = options.wind.value_or(site->wind);
    else if (options.wind)
        imported.notes.push_back(
            Message::note("no-effect", "⟨wind⟩ has no effect without ⟨vehicle multicopter⟩"));
    if (const Vehicle& vehicle = site->vehicle; vehicle.margin < vehicle.waypointRadius)
        imported.notes.push_back(Message::warning("cuts-corners",
                                                  "the vehicle may cut corners by {:g} m, which is more than "
                                                  "its margin of {:g} m, so it may touch what it passes",
                                                  vehicle.waypointRadius, vehicle.margin));
}

void followGuidance(Imported& imported, const ImportOptions& options)
{
    Site* site = imported.map.site();
    std::erase_if(imported.guidance, [&](const Imported::GuidanceLine& each) {
        return std::ranges::none_of(imported.map.shapes(), [&](const NamedShape& shape) {
            return shape.role == Role::Cover && shape.name == each.field;
        });
    });
    if (site == nullptr || imported.guidance.empty() || options.laneAngle || options.laneThrough ||
        options.lanes || site->isSurvey())
        return;
    const auto& [name, field, line] = imported.guidance.front();
    if (line.size() == 2) {
        site->laneAngle = headingOf(line[1] - line[0]) * 180 / std::numbers::pi;
        site->pattern.laneThrough = line.front();
    } else {
        site->pattern.lanes = LaneShape::Curved;
        site->pattern.guide = line;
    }
    imported.notes.push_back(Message::note(
        "job-from-file",
        "the lanes follow the guidance line {}, the first of {}; ⟨lane-angle auto⟩ leaves it out",
        excerpt(name), imported.guidance.size()));
}

void applyVehicleBattery(Robot& robot, const VehicleFile& file)
{
    robot.endurance = file.endurance.value_or(robot.endurance);
    robot.rechargeTime = file.rechargeTime.value_or(robot.rechargeTime);
    robot.tank = file.tank.value_or(robot.tank);
    robot.refillTime = file.refillTime.value_or(robot.refillTime);
}

} // namespace canopy
