#include "planner/io/writers/dji_flights.h"

#include "planner/base/errors.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/mission_altitudes.h"
#include "planner/io/writers/mission_batteries.h"
#include "planner/io/writers/mission_items.h"
#include "planner/io/writers/mission_tool.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// DJI's limits on a leg, in metres, and on the speed.
constexpr double kShortestDjiLeg = 0.6;
constexpr double kLongestDjiLeg = 1900;
constexpr double kFastestDjiSpeed = 15;

struct DjiFormat {
    std::string (*content)(const DjiFlight&);
    int mostWaypoints;
    const char* advice;
};

/// A stop that is too close to the one before is left out, and a leg that is too long is divided.
Mission withinDjiLimits(const Mission& sortie)
{
    Mission stops{sortie.front()};
    for (const MissionStop& stop : std::span(sortie).subspan(1)) {
        const MissionStop from = stops.back();
        const double length = std::hypot(distance(from.at, stop.at), stop.lift - from.lift);
        if (length < kShortestDjiLeg) {
            stops.back().hold += stop.hold;
            continue;
        }
        const auto parts = static_cast<int>(std::ceil(length / kLongestDjiLeg));
        for (int part = 1; part < parts; ++part)
            stops.push_back({.at = between(from.at, stop.at, 1.0 * part / parts),
                             .speed = stop.speed,
                             .toolIsOn = stop.toolIsOn,
                             .altitude = std::lerp(from.altitude, stop.altitude, 1.0 * part / parts)});
        stops.push_back(stop);
    }
    return stops;
}

DjiFlight flightAlong(std::span<const MissionStop> stops, const MapOnEarth& earth, double photoDistance)
{
    DjiFlight flight;
    for (int index = 0; index < sizeOf(stops); ++index) {
        const int leg = std::min(index + 1, sizeOf(stops) - 1);
        if (stops[leg].speed > kFastestDjiSpeed)
            throw InputError(fmt::format(
                "DJI's aircraft fly a mission at up to {:g} m/s; give a lower ⟨speed⟩", kFastestDjiSpeed));
        // A wait before take-off is the pilot's, and one at the end of a part begins the next.
        flight.push_back({earth.place(stops[index].at), stops[index].altitude, stops[leg].speed,
                          earth.bearing(stops[leg - 1].at, stops[leg].at),
                          leg > index ? stops[index].hold : 0,
                          leg > index && stops[leg].toolIsOn ? photoDistance : 0});
    }
    return flight;
}

Export djiExport(const DjiFormat& format, const Plan& plan, ExportOptions options)
{
    const Map& map = *plan.map;
    if (map.vehicle().kind != Vehicle::Ideal && !map.vehicle().flies())
        throw InputError("this format is for DJI's aircraft: plan with ⟨vehicle multicopter⟩");
    if (options.tool != MissionTool::None && options.tool != MissionTool::Camera)
        throw InputError("this format can switch only a camera: give ⟨tool none⟩, or export qgc or wpl");
    if (options.startTime)
        throw InputError(
            "this format cannot wait for ⟨start-time⟩: start each flight by hand, as the timetable says");
    options.takeOff = true;
    const MapOnEarth earth(map, options.anchor);
    Export prepared{{}, earth.notes()};
    const Missions missions = missionsOf(withToolAsCommanded(plan, options, prepared.notes), options);
    const int most = std::min(format.mostWaypoints, options.maxWaypoints.value_or(format.mostWaypoints));
    const double photoDistance = options.tool == MissionTool::Camera ? photoDistanceOf(map, options) : 0;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        for (Mission& sortie : sortiesOfMission(missions.ofRobots[robot])) {
            const Position home = map.machine().takesOff ? map.dockOf(map.robots[robot]) : sortie.front().at;
            sortie.front().hold = sortie.front().at == home ? 0 : sortie.front().hold;
            const Mission stops = withinDjiLimits(withAltitudes(sortie, home, map, robot, options));
            if (stops.size() > 1)
                prepared.beginSortie(robot);
            prepared.isSplit = prepared.isSplit || sizeOf(stops) > most;
            for (int first = 0; first + 1 < sizeOf(stops); first += most - 1) {
                const auto part = std::span(stops).subspan(first, std::min(most, sizeOf(stops) - first));
                prepared.files.push_back(
                    {[content = format.content, flight = flightAlong(part, earth, photoDistance)] {
                         return content(flight);
                     },
                     robot});
            }
        }
    }
    if (prepared.files.empty())
        throw InputError("no robot of this plan moves, so there is no flight to export");
    prepared.times = missions.times;
    if (const auto note = batteryNote(plan, missions.speedFactor, options))
        prepared.notes.push_back(*note);
    if (plan.robotCount() > 1)
        prepared.notes.push_back(Message::warning(
            "schedule-lost", "DJI's aircraft stop at each waypoint, and do not keep to the plan's "
                             "times. Fly one at a time, or keep them apart with ⟨altitude-step⟩"));
    prepared.notes.push_back(
        Message::note("dji-settings",
                      "{} Altitudes count from the take-off point, which must be the planned one. "
                      "The file has no fence, and a return to home flies straight, also over keep-outs",
                      format.advice));
    return prepared;
}

} // namespace

Export wpmlExport(const Plan& plan, const ExportOptions& options)
{
    constexpr int kMostWaypoints = 65535;
    return djiExport(
        {wpmlArchive, kMostWaypoints,
         "import each file in DJI Pilot 2. It names a Mavic 3 Enterprise, so choose your own aircraft there. "
         "At the last waypoint the aircraft hovers, for you to land."},
        plan, options);
}

Export litchiExport(const Plan& plan, const ExportOptions& options)
{
    constexpr int kMostWaypoints = 99;
    return djiExport({litchiText, kMostWaypoints,
                      "import each file in Litchi's Mission Hub, and set its path mode to straight lines and "
                      "its heading to auto, since a CSV holds neither."},
                     plan, options);
}

} // namespace canopy
