#include "planner/io/writers/mission_altitudes.h"

#include "planner/base/errors.h"
#include "planner/model/site/least_altitudes.h"

#include <fmt/format.h>

namespace canopy {
namespace {

bool mayFly(const Map& map)
{
    return map.machine().takesOff || map.vehicle().kind == Vehicle::Ideal;
}

/// The tool is off while the vehicle climbs or descends.
Mission withLifts(const Mission& sortie, const LeastAltitudes& least)
{
    if (least.isEmpty())
        return sortie;
    Mission mission{sortie.front()};
    mission.front().lift = least.liftAt(sortie.front().at);
    for (const MissionStop& stop : std::span(sortie).subspan(1)) {
        for (const auto& [end, lift] : least.stretchesOf(mission.back().at, stop.at)) {
            if (const MissionStop from = mission.back(); from.lift != lift)
                mission.push_back({.at = from.at, .speed = stop.speed, .toolIsOn = false, .lift = lift});
            mission.push_back({.at = end, .speed = stop.speed, .toolIsOn = stop.toolIsOn, .lift = lift});
        }
        mission.back().hold = stop.hold;
        mission.back().recharges = stop.recharges;
    }
    return mission;
}

Mission followingGround(const Mission& level, const Heights& heights, double homeHeight, double altitude)
{
    Mission mission;
    for (const MissionStop& stop : level) {
        const MissionStop from = mission.empty() ? stop : mission.back();
        for (const Position bend : mission.empty()
                                       ? Polyline()
                                       : heights.bendsBetween(from.at, stop.at, altitudeTolerance(altitude)))
            mission.push_back(
                {.at = bend,
                 .speed = stop.speed,
                 .toolIsOn = stop.toolIsOn,
                 .lift = std::lerp(from.lift, stop.lift, nearestShare(from.at, stop.at, bend))});
        mission.push_back(stop);
    }
    constexpr double kCentimetres = 100;
    for (MissionStop& stop : mission)
        stop.altitude = altitude + stop.lift +
                        std::round(kCentimetres * (heights.at(stop.at) - homeHeight)) / kCentimetres;
    return mission;
}

void checkClearsGround(const Mission& level, const Heights& heights, double homeHeight, double altitude,
                       int robot)
{
    std::pair<double, Position> highest{homeHeight, level.front().at};
    for (int index = 1; index < sizeOf(level); ++index)
        if (const auto top = heights.highestBetween(level[index - 1].at, level[index].at);
            top.first > highest.first)
            highest = top;
    if (const double rise = highest.first - homeHeight; altitude - rise <= altitudeTolerance(altitude))
        throw InputError(
            fmt::format("at {:g} m above its home, robot {} would meet the ground, which is {:.1f} m above "
                        "that home at {:.0f},{:.0f} m. Use ⟨above ground⟩, or a higher ⟨altitude⟩",
                        altitude, robot, rise, highest.second.x, highest.second.y));
}

/// The plan may lead over obstacles that are low enough only at its own altitude above the ground.
void checkClearsObstacles(const Map& map, double altitude, const ExportOptions& options)
{
    Vehicle exported = map.vehicle();
    exported.altitude = options.above == Above::Home && map.heights() != nullptr ? 0 : altitude;
    for (const NamedShape& shape : map.shapes())
        if (Overflight(map.vehicle()).passesOver(shape) && !Overflight(exported).passesOver(shape))
            throw InputError(fmt::format(
                "the plan leads over an obstacle of {:g} m, which needs its altitude above the ground. "
                "Plan again for another ⟨altitude⟩",
                shape.height.value_or(0)));
}

} // namespace

bool missionTakesOff(const Map& map, const ExportOptions& options)
{
    return map.machine().takesOff || (options.takeOff && mayFly(map));
}

double altitudeOf(const Map& map, int robot, const ExportOptions& options)
{
    const double usual =
        map.vehicle().has(&Vehicle::altitude) ? map.vehicle().altitude : ExportOptions::kDefaultAltitude;
    return mayFly(map) ? options.altitude.value_or(usual) + robot * options.altitudeStep : 0;
}

Mission withAltitudes(const Mission& sortie, Position home, const Map& map, int robot,
                      const ExportOptions& options)
{
    const double altitude = altitudeOf(map, robot, options);
    Mission level = altitude > 0 ? withLifts(sortie, LeastAltitudes(map, altitude)) : sortie;
    for (MissionStop& stop : level)
        stop.altitude = altitude + stop.lift;
    if (!mayFly(map))
        return level;
    checkClearsObstacles(map, altitude, options);
    const bool takesOff = missionTakesOff(map, options);
    if (takesOff && altitude <= 0)
        throw InputError("a mission that takes off needs an ⟨altitude⟩ above 0");
    if (map.heights() == nullptr) {
        if (options.above == Above::Ground)
            throw InputError(
                "⟨above ground⟩ needs the ground's heights: plan the site with ⟨elevation FILE⟩");
        return level;
    }
    // That is how a mission for a robot on the ground is asked for.
    if (altitude == 0)
        return level;
    const Heights& heights = *map.site()->heights;
    if (options.above != Above::Home && altitude > altitudeTolerance(altitude))
        return followingGround(level, heights, heights.at(home), altitude);
    checkClearsGround(level, heights, heights.at(home), altitude, robot);
    return level;
}

} // namespace canopy
