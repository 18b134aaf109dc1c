#include "planner/io/writers/mission_files.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/writers/geofence.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/mission_altitudes.h"
#include "planner/io/writers/mission_batteries.h"
#include "planner/io/writers/mission_items.h"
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

/// MAVLink's frames.
constexpr int kNoPlace = 2;
constexpr int kAboveHome = 3;

/// About as many items, and corners of fences, as ArduPilot can store.
constexpr int kMostItemsStored = 700;
constexpr int kMostFenceCornersStored = 70;

/// An item's seven parameters. Its heading is `unset`, which leaves that to the autopilot.
std::string parametersOf(const MissionItem& item, const MapOnEarth& earth, const char* separator,
                         const char* unset)
{
    const auto [first, second, third, fourth] = item.parameters;
    if (!item.hasPlace())
        return fmt::format("{1:.9g}{0}{2:.9g}{0}{3:.9g}{0}{4:.9g}{0}0{0}0{0}0", separator, first, second,
                           third, fourth);
    const LatLon place = earth.place(item.at);
    return fmt::format("{1:.0f}{0}0{0}0{0}{2}{0}{3:.9f}{0}{4:.9f}{0}{5:.9g}", separator, first, unset,
                       place.latitude, place.longitude, item.altitude);
}

void appendGeofence(std::string& text, const Geofence& fence, const MapOnEarth& earth)
{
    ObjectWriter object(text, 1);
    object.number("version", 2);
    object.key("circles") += "[]";
    const int inclusions = fence.inclusion ? 1 : 0;
    object.lines("polygons", inclusions + sizeOf(fence.exclusions), [&](int index) {
        ObjectWriter polygon(text, ObjectWriter::kOneLine);
        polygon.number("version", 1);
        polygon.key("inclusion") += index < inclusions ? "true" : "false";
        appendArray(polygon.key("polygon"),
                    index < inclusions ? *fence.inclusion : fence.exclusions[index - inclusions],
                    [&](std::string& out, Position corner) {
                        const LatLon place = earth.place(corner);
                        out += fmt::format("[{:.9f}, {:.9f}]", place.latitude, place.longitude);
                    });
        polygon.close();
    });
    object.close();
}

std::string qgcText(const MissionPart& part, const Geofence& fence, const MapOnEarth& earth)
{
    std::string text;
    ObjectWriter file(text, 0);
    file.text("fileType", "Plan");
    file.number("version", 1);
    file.text("groundStation", "Canopy");
    appendGeofence(file.key("geoFence"), fence, earth);
    file.key("rallyPoints") += R"({"version": 2, "points": []})";
    ObjectWriter mission(file.key("mission"), 1);
    mission.number("version", 2);
    mission.number("firmwareType", 0); // Any autopilot.
    mission.number("vehicleType", 0);
    // QGroundControl uses these only for its estimates.
    for (const char* estimate : {"cruiseSpeed", "hoverSpeed"})
        mission.key(estimate) += fmt::format("{:.9g}", part.speed > 0 ? part.speed : 1);
    mission.number("globalPlanAltitudeMode", 1); // Relative to home.
    const LatLon home = earth.place(part.home);
    mission.key("plannedHomePosition") += fmt::format("[{:.9f}, {:.9f}, 0]", home.latitude, home.longitude);
    mission.lines("items", sizeOf(part.items), [&](int index) {
        const MissionItem& item = part.items[index];
        text += fmt::format(
            R"({{"type": "SimpleItem", "command": {}, "frame": {}, "autoContinue": true, "doJumpId": {}, "params": [{}]}})",
            static_cast<int>(item.command), item.hasPlace() ? kAboveHome : kNoPlace, index + 1,
            parametersOf(item, earth, ", ", "null"));
    });
    mission.close();
    file.close();
    return text + '\n';
}

std::string wplText(const MissionPart& part, const MapOnEarth& earth)
{
    std::string text =
        fmt::format("QGC WPL 110\n0\t1\t0\t{}\t{}\t1\n", static_cast<int>(MissionItem::Waypoint),
                    parametersOf({MissionItem::Waypoint, {}, part.home}, earth, "\t", "0"));
    int index = 0;
    for (const MissionItem& item : part.items)
        text += fmt::format("{}\t0\t{}\t{}\t{}\t1\n", ++index, item.hasPlace() ? kAboveHome : kNoPlace,
                            static_cast<int>(item.command), parametersOf(item, earth, "\t", "NaN"));
    return text;
}

/// Its speed is the slowest robot's, which is safe for all until their missions set their own.
void addVehicleParameters(Export& prepared, const Plan& plan, double speedFactor, bool waitsToTakeOff)
{
    Vehicle vehicle = vehicleFileOf(plan).vehicle;
    vehicle.speed = speedFactor / CostModel(plan).slowestPace();
    prepared.files.push_back(
        {.content = [=] { return arduPilotParameters(vehicle) + (waitsToTakeOff ? "DISARM_DELAY,0\n" : ""); },
         .name = "vehicle.param"});
    prepared.notes.push_back(Message::note("autopilot-settings",
                                           "the plan's times and margin hold for the ArduPilot settings in "
                                           "vehicle.param; compare them with your own"));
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
    if (options.startTime)
        checkFitsClock(missions.times);
    int mostItems = 0;
    int mostCorners = 0;
    bool waitsToTakeOff = false;
    for (int robot = 0; robot < sizeOf(missions.ofRobots); ++robot) {
        const auto fence = std::make_shared<const Geofence>(
            format == MissionFormat::Qgc ? geofenceOf(map, map.startOf(map.robots[robot])) : Geofence());
        mostCorners = std::max(mostCorners, fence->cornerCount());
        const std::vector<SortieTimes>& times = missions.times[robot];
        for (int number = 0; Mission & sortie : sortiesOfMission(missions.ofRobots[robot])) {
            prepared.beginSortie(robot);
            // Without a timetable a robot may be back late, so only its first sortie can leave by the clock.
            std::optional<int> leavesAt;
            if (options.startTime && number < sizeOf(times) && (number == 0 || plan.isTimetable()))
                leavesAt = *options.startTime + departureSecond(times[number].leaves);
            if (leavesAt || plan.isTimetable())
                sortie.front().hold = 0;
            ++number;
            const Position home = map.machine().takesOff ? map.dockOf(map.robots[robot]) : sortie.front().at;
            for (MissionPart& part :
                 partsOf(withAltitudes(sortie, home, map, robot, options), home, map, options, leavesAt)) {
                mostItems = std::max(mostItems, sizeOf(part.items) + 1);
                waitsToTakeOff = waitsToTakeOff || part.waitsToTakeOff();
                prepared.files.push_back({[format, fence, earth, part = std::move(part)] {
                                              return format == MissionFormat::Qgc
                                                         ? qgcText(part, *fence, earth)
                                                         : wplText(part, earth);
                                          },
                                          robot});
            }
        }
    }
    if (const auto note = batteryNote(plan, missions.speedFactor, options))
        prepared.notes.insert(prepared.notes.begin(), *note);
    if (mostItems > kMostItemsStored)
        prepared.notes.push_back(
            Message::warning(
                "too-many-items",
                "a mission has {} items, and ArduPilot stores about {}; ⟨max-waypoints {}⟩ splits it",
                mostItems, kMostItemsStored, kMostItemsStored)
                .with("items", static_cast<double>(mostItems))
                .with("limit", kMostItemsStored));
    if (mostCorners > kMostFenceCornersStored)
        prepared.notes.push_back(Message::warning(
            "too-many-corners",
            "a geofence has {} corners, and ArduPilot stores about {} unless it keeps them on its SD card",
            mostCorners, kMostFenceCornersStored));

    if (const auto note = sharedLaunchNote(plan, options))
        prepared.notes.insert(prepared.notes.begin(), *note);
    if (const auto note = startHeadingsNote(map, missions, earth))
        prepared.notes.push_back(*note);
    if (waitsToTakeOff)
        prepared.notes.push_back(Message::note(
            "waits-armed", "a mission waits on the ground, armed, before it takes off. That needs "
                           "DISARM_DELAY 0, or ArduPilot disarms after 10 s; keep clear of the rotors"));
    noteVehicleOptions(plan, options, prepared.notes);
    if (map.vehicle().hasInertia())
        addVehicleParameters(prepared, plan, missions.speedFactor, waitsToTakeOff);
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
