#include "planner/io/writers/mission_files.h"

#include "planner/base/errors.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/writers/autopilot_limits.h"
#include "planner/io/writers/geofence.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/mission_altitudes.h"
#include "planner/io/writers/mission_batteries.h"
#include "planner/io/writers/mission_items.h"
#include "planner/io/writers/mission_texts.h"
#include "planner/io/writers/mission_tool.h"
#include "planner/io/writers/schedule_notes.h"
#include "planner/io/writers/timetable.h"
#include "planner/io/writers/vehicle_parameters.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/cost_model.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

enum class MissionFormat { Qgc, Wpl };

/// Its speed is the slowest robot's, which is safe for all until their missions set their own.
void addVehicleParameters(Export& prepared, const Plan& plan, const ExportOptions& options,
                          double speedFactor, const MissionNeeds& needs)
{
    Vehicle vehicle = vehicleFileOf(plan).vehicle;
    vehicle.speed = speedFactor / CostModel(plan).slowestPace();
    const AutopilotParameters parameters = parametersFor(vehicle, options, needs);
    const bool isPx4 = options.autopilot == Autopilot::Px4;
    if (!isPx4)
        prepared.files.push_back({.content = [=] { return paramText(parameters); }, .name = "vehicle.param"});
    if (options.autopilot)
        prepared.files.push_back(
            {.content = [=] { return qgcParamsText(parameters); }, .name = "vehicle.params"});
    prepared.notes.push_back(Message::note(
        "autopilot-settings", "{}; compare them with your own{}",
        isPx4 ? "the plan's times and margin were fitted to ArduPilot. vehicle.params has the nearest "
                "settings of PX4"
              : "the plan's times and margin hold for the ArduPilot settings in vehicle.param",
        options.autopilot ? ""
                          : ". ⟨autopilot⟩ adds those for the fence and the tool, and a page on setting up"));
}

/// Robots on one piece of ground share a file.
void addFenceFiles(Export& prepared, const Map& map,
                   const std::vector<std::shared_ptr<const Geofence>>& fences, const MapOnEarth& earth)
{
    const bool isShared =
        std::ranges::all_of(fences, [&](const auto& fence) { return *fence == *fences.front(); });
    for (int robot = 0; robot < (isShared ? 1 : sizeOf(fences)); ++robot)
        if (fences[robot]->cornerCount() > 0)
            prepared.files.push_back(
                {.content = [fence = fences[robot], home = map.dockOf(map.robots[robot]),
                             earth] { return fenceText(*fence, home, earth); },
                 .name = isShared ? "fence.waypoints"
                                  : fmt::format("fence-robot-{}.waypoints", map.numberOf(robot))});
}

void noteVehicleOptions(const Plan& plan, const ExportOptions& options, Messages& notes)
{
    const Vehicle& vehicle = plan.map->vehicle();
    if (vehicle.kind == Vehicle::Ideal)
        return;
    if (vehicle.type().isOnGround &&
        (options.takeOff || options.altitude || options.altitudeStep > 0 || options.above))
        notes.push_back(Message::note("no-effect", "the vehicle stays on the ground, so ⟨take-off⟩, "
                                                   "⟨altitude⟩, ⟨altitude-step⟩ and ⟨above⟩ have no effect"));
    if (vehicle.hasCamera() &&
        (options.altitude || options.altitudeStep > 0 || options.speed || options.photoSpacing))
        notes.push_back(Message::warning("survey-changed",
                                         "the survey's overlaps and resolution hold only at the "
                                         "planned altitude, speed and distance between photos"));
    if (options.tool == MissionTool::None && switchesTool(plan))
        notes.push_back(Message::note("tool-not-switched",
                                      "the missions do not switch the tool, which the plan has off "
                                      "where a robot only crosses; ⟨tool⟩ does that"));
}

/// A vehicle that steers cannot turn to its first leg, so it must be put down facing along it.
std::optional<Message> startHeadingsNote(const Map& map, const Missions& missions, const MapOnEarth& earth)
{
    std::vector<std::string> headings;
    for (int robot = 0; map.machine().hasHeading && robot < sizeOf(missions.ofRobots); ++robot) {
        const Mission& mission = missions.ofRobots[robot];
        if (mission.size() < 2 || map.robots[robot].heading)
            continue;
        const double degrees = earth.bearing(mission[0].at, mission[1].at);
        headings.push_back(
            fmt::format("robot {} faces {}°", map.numberOf(robot), std::lround(degrees) % 360));
    }
    if (headings.empty())
        return std::nullopt;
    return Message::note(
        "start-headings",
        "put each vehicle on its start as the plan has it, in degrees clockwise from true north: {}",
        fmt::join(headings, ", "));
}

Export missionExport(MissionFormat format, const Plan& plan, const ExportOptions& options)
{
    const Map& map = *plan.map;
    // ArduPilot has a command to reverse, but its car then misses the short legs of a three-point turn by
    // metres.
    if (everReverses(plan))
        throw InputError("this plan reverses, which an autopilot's mission cannot follow: plan without "
                         "⟨reverse⟩, or export it as ros-path, csv or geojson");
    const MapOnEarth earth(map, options.anchor);
    Export prepared{{}, earth.notes()};
    const Missions missions = missionsOf(withToolAsCommanded(plan, options, prepared.notes), options);
    append(prepared.notes, missions.notes);
    for (std::string& rule : startingRules(plan, options))
        prepared.notes.push_back({"how-to-start", std::move(rule)});
    prepared.times = missions.times;
    if (options.startTime && options.autopilot == Autopilot::Px4)
        throw InputError(
            "PX4 cannot wait for ⟨start-time⟩: start each mission by hand, as the timetable says");
    if (options.startTime)
        checkFitsClock(missions.times);
    LimitWatch limits(options, map.vehicle().hasInertia());
    std::vector<std::shared_ptr<const Geofence>> fences;
    for (int robot = 0; robot < sizeOf(missions.ofRobots); ++robot) {
        const auto fence = fences.emplace_back(std::make_shared<const Geofence>(
            format == MissionFormat::Qgc || options.autopilot
                ? geofenceOf(map, map.startOf(map.robots[robot]), mostFenceCorners(options))
                : Geofence()));
        limits.see(*fence);
        for (std::vector<MissionPart>& sortie : partsBySortie(plan, missions, robot, options)) {
            prepared.beginSortie(robot);
            for (MissionPart& part : sortie) {
                limits.see(part);
                prepared.files.push_back({[format, fence, earth, part = std::move(part)] {
                                              return format == MissionFormat::Qgc
                                                         ? qgcText(part, *fence, earth)
                                                         : wplText(part, earth);
                                          },
                                          robot});
            }
        }
    }
    if (format == MissionFormat::Wpl)
        addFenceFiles(prepared, map, fences, earth);
    if (const auto note = batteryNote(plan, missions.speedFactor, options))
        prepared.notes.insert(prepared.notes.begin(), *note);
    append(prepared.notes, limits.notes());
    if (const auto note = sharedLaunchNote(plan, options))
        prepared.notes.insert(prepared.notes.begin(), *note);
    if (const auto note = startHeadingsNote(map, missions, earth))
        prepared.notes.push_back(*note);
    noteVehicleOptions(plan, options, prepared.notes);
    if (map.vehicle().hasInertia())
        addVehicleParameters(prepared, plan, options, missions.speedFactor, limits.needs());
    return prepared;
}

} // namespace

Export qgcExport(const Plan& plan, const ExportOptions& options)
{
    return missionExport(MissionFormat::Qgc, plan, options);
}

Export wplExport(const Plan& plan, const ExportOptions& options)
{
    return missionExport(MissionFormat::Wpl, plan, options);
}

} // namespace canopy
