#include "planner/io/writers/mission_items.h"

#include "planner/io/writers/mission_altitudes.h"

#include "planner/base/errors.h"
#include "planner/io/writers/mission_tool.h"
#include "planner/io/writers/timetable.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// Speeds that differ by less than this share are the same but for rounding.
constexpr double kSameSpeed = 1e-7;
/// In seconds. ArduPilot takes a delay of 0 as one until a time of day.
constexpr double kShortestDelay = 1;

MissionItem delayUntil(int secondsAfterMidnight)
{
    const auto [minutes, second] = std::div(secondsAfterMidnight, 60);
    const auto [hours, minute] = std::div(minutes, 60);
    return {MissionItem::Delay,
            {-1, static_cast<double>(hours % 24), static_cast<double>(minute), static_cast<double>(second)}};
}

MissionItem toolItem(bool isOn, const Map& map, const ExportOptions& options)
{
    const double on = isOn ? 1 : 0;
    if (options.autopilot == Autopilot::Px4 && options.tool != MissionTool::Camera)
        return {MissionItem::SetActuator, {isOn ? 1.0 : -1.0}};
    if (options.tool == MissionTool::Relay)
        return {MissionItem::SetRelay, {0, on}};
    if (options.tool == MissionTool::Sprayer)
        return {MissionItem::Sprayer, {on}};
    // The third parameter takes a picture at once, which a survey counts on at the end of each lane too.
    return {MissionItem::CameraSpacing,
            {on * photoDistanceOf(map, options), 0, map.vehicle().hasCamera() ? 1 : on}};
}

} // namespace

std::vector<Mission> sortiesOfMission(const Mission& mission)
{
    std::vector<Mission> sorties(1);
    for (const MissionStop& stop : mission) {
        sorties.back().push_back(stop);
        if (stop.recharges && sorties.back().size() > 1) {
            sorties.back().back().hold = 0;
            sorties.emplace_back(1, stop).back().lift = stop.nextLift;
        }
    }
    if (sorties.size() > 1 && sorties.back().size() == 1)
        sorties.pop_back();
    return sorties;
}

std::vector<MissionPart> partsOf(const Mission& sortie, Position home, const Map& map,
                                 const ExportOptions& options, std::optional<int> leavesAt)
{
    // The autopilot stores home as an item too.
    const int room = options.maxWaypoints.value_or(std::numeric_limits<int>::max()) - 1;
    const bool takesOff = missionTakesOff(map, options);
    const bool switchesTool = options.tool != MissionTool::None;
    std::vector<MissionPart> parts;
    double speed = 0;
    bool toolIsOn = false;
    const auto add = [&](const MissionItem& item) { parts.back().items.push_back(item); };
    const auto switchTool = [&](bool isOn) {
        if (switchesTool && std::exchange(toolIsOn, isOn) != isOn)
            add(toolItem(isOn, map, options));
    };
    // ArduPilot's copter ignores a speed that comes before the first waypoint, so the commands for a leg
    // follow the stop that it leaves. But its car, if sent to where it stands, drives metres away and circles
    // back.
    const auto begin = [&](int stop, double hold) {
        parts.push_back({home, sortie[std::min(stop + 1, sizeOf(sortie) - 1)].speed});
        speed = 0;
        if (stop == 0 && leavesAt)
            add(delayUntil(*leavesAt));
        // Waiting in the air would use the battery.
        if (stop == 0 && takesOff && hold > 0 && sortie.front().at == home)
            add({MissionItem::Delay, {std::exchange(hold, 0)}});
        if (stop == 0 && takesOff)
            add({MissionItem::TakeOff, {}, sortie.front().at, sortie.front().altitude});
        if (!map.machine().drivesCurves)
            add({MissionItem::Waypoint, {hold}, sortie[stop].at, sortie[stop].altitude});
        else if (hold > 0 || sortie.size() == 1)
            add({MissionItem::Delay, {std::max(hold, kShortestDelay)}});
    };
    begin(0, sortie.front().hold);
    for (int index = 1; index < sizeOf(sortie); ++index) {
        const MissionStop& stop = sortie[index];
        const auto changesSpeed = [&] { return std::abs(stop.speed - speed) > kSameSpeed * speed; };
        // A command takes effect only after the hold of the waypoint before it.
        const bool holdsDry = options.tool == MissionTool::Sprayer && stop.toolIsOn && stop.hold > 0;
        const auto needed = std::ranges::count(
            std::array{true, holdsDry, changesSpeed(), switchesTool && stop.toolIsOn != toolIsOn,
                       switchesTool && stop.toolIsOn, takesOff && index + 1 == sizeOf(sortie)},
            true);
        if (index > 1 && sizeOf(parts.back().items) + needed > room) {
            switchTool(false);
            begin(index - 1, 0);
        }
        // This says that it is a speed over the ground, and that the throttle stays as it is.
        if (changesSpeed())
            add({MissionItem::ChangeSpeed, {1, speed = stop.speed, -1}});
        switchTool(stop.toolIsOn);
        add({MissionItem::Waypoint, {holdsDry ? 0 : stop.hold}, stop.at, stop.altitude});
        if (holdsDry) {
            switchTool(false);
            add({MissionItem::Delay, {stop.hold}});
        }
    }
    switchTool(false);
    if (takesOff)
        add({MissionItem::Land, {}, sortie.back().at});
    for (const MissionPart& part : parts)
        if (sizeOf(part.items) > room)
            throw InputError(fmt::format("⟨max-waypoints⟩ must be at least {} here, since home, the speed, "
                                         "the tool and any take-off or landing count too",
                                         part.items.size() + 1));
    return parts;
}

std::vector<std::vector<MissionPart>> partsBySortie(const Plan& plan, const Missions& missions, int robot,
                                                    const ExportOptions& options)
{
    const Map& map = *plan.map;
    const std::vector<SortieTimes>& times = missions.times[robot];
    std::vector<std::vector<MissionPart>> parts;
    for (Mission& sortie : sortiesOfMission(missions.ofRobots[robot])) {
        // Without a timetable a robot may be back late, so only its first sortie can leave by the clock.
        std::optional<int> leavesAt;
        if (options.startTime && parts.size() < times.size() && (parts.empty() || plan.isTimetable()))
            leavesAt = *options.startTime + departureSecond(times[parts.size()].leaves);
        if (leavesAt || plan.isTimetable())
            sortie.front().hold = 0;
        const Position home = map.machine().takesOff ? map.dockOf(map.robots[robot]) : sortie.front().at;
        parts.push_back(
            partsOf(withAltitudes(sortie, home, map, robot, options), home, map, options, leavesAt));
    }
    return parts;
}

} // namespace canopy
