#include "planner/io/writers/mission_files.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/mission.h"

namespace canopy {
namespace {

/// MAVLink's numbers.
enum class Command { Waypoint = 16, Land = 21, TakeOff = 22, ChangeSpeed = 178 };
constexpr int kNoPlace = 2;
constexpr int kAboveHome = 3;

/// About as many items as ArduPilot can store.
constexpr int kMostItemsStored = 700;
/// Speeds that differ by less than this share are the same but for rounding.
constexpr double kSameSpeed = 1e-7;

struct MissionItem {
    Command command;
    Position at{};
    double altitude = 0;
    double value = 0; ///< A waypoint's hold, or the new speed.

    int frame() const { return command == Command::ChangeSpeed ? kNoPlace : kAboveHome; }
};

/// What goes into one file.
struct MissionPart {
    Position home;
    double speed;
    std::vector<MissionItem> items{};
};

/// Each part begins at the waypoint at which the last one ended, and sets its speed anew.
std::vector<MissionPart> partsOf(const Mission& mission, double altitude, const ExportOptions& options)
{
    // The autopilot stores home as an item too.
    const int room = options.maxWaypoints.value_or(std::numeric_limits<int>::max()) - 1;
    const Position home = mission.front().at;
    std::vector<MissionPart> parts;
    double speed = 0;
    const auto begin = [&](int stop, double hold) {
        speed = mission[std::min(stop + 1, sizeOf(mission) - 1)].speed;
        std::vector<MissionItem>& items = parts.emplace_back(MissionPart{home, speed}).items;
        if (stop == 0 && options.takeOff)
            items.push_back({Command::TakeOff, home, altitude});
        if (speed > 0)
            items.push_back({.command = Command::ChangeSpeed, .value = speed});
        items.push_back({Command::Waypoint, mission[stop].at, altitude, hold});
    };
    begin(0, mission.front().hold);
    for (int stop = 1; stop < sizeOf(mission); ++stop) {
        const auto changesSpeed = [&] { return std::abs(mission[stop].speed - speed) > kSameSpeed * speed; };
        const bool lands = options.takeOff && stop + 1 == sizeOf(mission);
        if (stop > 1 && sizeOf(parts.back().items) + 1 + (changesSpeed() ? 1 : 0) + (lands ? 1 : 0) > room)
            begin(stop - 1, 0);
        if (changesSpeed()) {
            speed = mission[stop].speed;
            parts.back().items.push_back({.command = Command::ChangeSpeed, .value = speed});
        }
        parts.back().items.push_back({Command::Waypoint, mission[stop].at, altitude, mission[stop].hold});
    }
    if (options.takeOff)
        parts.back().items.push_back({Command::Land, mission.back().at});
    for (const MissionPart& part : parts)
        if (sizeOf(part.items) > room)
            throw InputError(fmt::format("--max-waypoints must be at least {} here, since home, the speed "
                                         "and any take-off or landing count too",
                                         part.items.size() + 1));
    return parts;
}

/// The time on the dock is in none of them.
std::vector<Mission> sortiesOfMission(const Mission& mission)
{
    std::vector<Mission> sorties(1);
    for (MissionStop stop : mission) {
        stop.hold = stop.recharges ? 0 : stop.hold;
        sorties.back().push_back(stop);
        if (stop.recharges && sorties.back().size() > 1)
            sorties.emplace_back(1, stop);
    }
    if (sorties.size() > 1 && sorties.back().size() == 1)
        sorties.pop_back();
    return sorties;
}

/// An item's seven parameters. Its heading is `unset`, which leaves that to the autopilot.
std::string parametersOf(const MissionItem& item, const MapOnEarth& earth, const char* separator,
                         const char* unset)
{
    // This says that it is a speed over the ground, and that the throttle stays as it is.
    if (item.command == Command::ChangeSpeed)
        return fmt::format("1{0}{1:.9g}{0}-1{0}0{0}0{0}0{0}0", separator, item.value);
    const LatLon place = earth.place(item.at);
    return fmt::format("{1:.0f}{0}0{0}0{0}{2}{0}{3:.9f}{0}{4:.9f}{0}{5}", separator, item.value, unset,
                       place.latitude, place.longitude, item.altitude);
}

std::string qgcText(const MissionPart& part, const MapOnEarth& earth)
{
    std::string text;
    ObjectWriter file(text, 0);
    file.text("fileType", "Plan");
    file.number("version", 1);
    file.text("groundStation", "Canopy");
    file.key("geoFence") += R"({"version": 2, "circles": [], "polygons": []})";
    file.key("rallyPoints") += R"({"version": 2, "points": []})";
    ObjectWriter mission(file.key("mission"), 1);
    mission.number("version", 2);
    mission.number("firmwareType", 0); // Any autopilot.
    mission.number("vehicleType", 0);
    for (const char* estimate :
         {"cruiseSpeed", "hoverSpeed"}) // QGroundControl uses these only for its estimates.
        mission.key(estimate) += fmt::format("{:.9g}", part.speed > 0 ? part.speed : 1);
    mission.number("globalPlanAltitudeMode", 1); // Relative to home.
    const LatLon home = earth.place(part.home);
    mission.key("plannedHomePosition") += fmt::format("[{:.9f}, {:.9f}, 0]", home.latitude, home.longitude);
    mission.lines("items", sizeOf(part.items), [&](int index) {
        const MissionItem& item = part.items[index];
        text += fmt::format(
            R"({{"type": "SimpleItem", "command": {}, "frame": {}, "autoContinue": true, "doJumpId": {}, "params": [{}]}})",
            static_cast<int>(item.command), item.frame(), index + 1, parametersOf(item, earth, ", ", "null"));
    });
    mission.close();
    file.close();
    return text + '\n';
}

std::string wplText(const MissionPart& part, const MapOnEarth& earth)
{
    std::string text = fmt::format("QGC WPL 110\n0\t1\t0\t{}\t{}\t1\n", static_cast<int>(Command::Waypoint),
                                   parametersOf({Command::Waypoint, part.home}, earth, "\t", "0"));
    int index = 0;
    for (const MissionItem& item : part.items)
        text += fmt::format("{}\t0\t{}\t{}\t{}\t1\n", ++index, item.frame(), static_cast<int>(item.command),
                            parametersOf(item, earth, "\t", "NaN"));
    return text;
}

Export missionExport(std::string (*content)(const MissionPart&, const MapOnEarth&), const Plan& plan,
                     const ExportOptions& options)
{
    const MapOnEarth earth(*plan.map, options.anchor);
    const Missions missions = missionsOf(plan, options);
    Export prepared{{}, earth.notes()};
    prepared.notes.insert(prepared.notes.end(), missions.notes.begin(), missions.notes.end());
    int mostItems = 0;
    for (int robot = 0; robot < sizeOf(missions.ofRobots); ++robot) {
        for (const Mission& sortie : sortiesOfMission(missions.ofRobots[robot])) {
            prepared.beginSortie(robot);
            for (MissionPart& part : partsOf(sortie,
                                             options.altitude.value_or(ExportOptions::kDefaultAltitude) +
                                                 robot * options.altitudeStep,
                                             options)) {
                mostItems = std::max(mostItems, sizeOf(part.items) + 1);
                prepared.files.push_back(
                    {[content, earth, part = std::move(part)] { return content(part, earth); }, robot});
            }
        }
    }
    if (mostItems > kMostItemsStored)
        prepared.notes.push_back(
            fmt::format("a mission has {} items, and ArduPilot stores about {}; --max-waypoints {} splits it",
                        mostItems, kMostItemsStored, kMostItemsStored));
    return prepared;
}

} // namespace

Export qgcExport(const Plan& plan, const ExportOptions& options)
{
    return missionExport(qgcText, plan, options);
}

Export wplExport(const Plan& plan, const ExportOptions& options)
{
    return missionExport(wplText, plan, options);
}

} // namespace canopy
