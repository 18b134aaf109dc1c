#include "planner/io/writers/waypoints.h"

#include "planner/model/cost_model.h"
#include "planner/model/site/pixels_under.h"

namespace canopy {
namespace {

double yawOf(const Map& map, Heading heading)
{
    constexpr std::array kQuarters{0, -1, 2, 1};
    return std::remainder(kQuarters[heading] * std::numbers::pi / 2 + (map.frame ? map.frame->yaw : 0),
                          2 * std::numbers::pi);
}

std::vector<Waypoint> waypointsOfTrack(const Route& route, const CostModel& costs)
{
    std::vector<Waypoint> waypoints;
    for (int index = 0; index < sizeOf(route.track); ++index) {
        const TrackPoint& point = route.track[index];
        if (waypoints.empty() || waypoints.back().at != point.at)
            waypoints.push_back({point.at, 0, point.time});
        waypoints.back().depart = point.time;
        waypoints.back().recharges = waypoints.back().recharges || route.rechargesAt(index);
    }
    for (int i = 0; i + 1 < sizeOf(waypoints); ++i) {
        Waypoint& waypoint = waypoints[i];
        const Position way = waypoints[i + 1].at - waypoint.at;
        waypoint.yaw = waypoints[i + 1].yaw = std::atan2(way.y, way.x);
        const double ready =
            waypoint.arrive + (i == 0 || waypoint.recharges
                                   ? 0
                                   : costs.turning(quarterTurns(waypoint.at - waypoints[i - 1].at, way)));
        waypoint.wait = clearlyLess(ready, waypoint.depart) ? waypoint.depart - ready : 0;
    }
    return waypoints;
}

/// Divides the drives where the tool comes onto floor that is to be covered, or leaves it, to within its
/// width.
std::vector<Waypoint> withCrossings(const std::vector<Waypoint>& corners, const Map& site)
{
    std::vector<Waypoint> waypoints;
    for (int i = 0; i + 1 < sizeOf(corners); ++i) {
        const Waypoint& from = corners[i];
        const Waypoint& to = corners[i + 1];
        const double pieces = std::ceil(distance(from.at, to.at) / site.toolWidth());
        for (int piece = 0; piece < pieces; ++piece) {
            const Position at = between(from.at, to.at, piece / pieces);
            const double time = std::lerp(from.depart, to.arrive, piece / pieces);
            const bool crosses =
                !anyPixelUnder(site, at, between(from.at, to.at, (piece + 1) / pieces),
                               [&](Subcell pixel) { return site.terrain.isRequired(pixel); });
            if (piece == 0 || crosses != waypoints.back().onlyCrosses)
                waypoints.emplace_back(piece == 0 ? from : Waypoint{at, from.yaw, time, time}).onlyCrosses =
                    crosses;
        }
    }
    waypoints.push_back(corners.back());
    return waypoints;
}

} // namespace

std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail)
{
    const Map& map = *plan.map;
    const Route& route = plan.routes[robot];
    if (map.site) {
        const std::vector<Waypoint> corners = waypointsOfTrack(route, CostModel(plan));
        return map.terrain.has(Ground::Passable) ? withCrossings(corners, map) : corners;
    }
    std::vector<Waypoint> waypoints;
    const Terrain& terrain = map.terrain;
    Step previous;
    CostModel(plan).drive(robot, route, [&](const Step& step) {
        const bool recharges = route.rechargesAt(step.index);
        const double idle = recharges ? previous.arrive : step.ready;
        const double wait = clearlyLess(idle, step.depart) ? step.depart - idle : 0;
        const bool crosses =
            !terrain.isRequired(route.path[step.index]) && !terrain.isRequired(route.path[step.index + 1]);
        const bool newSpeed = step.index > 0 && terrain.weight(route.path[step.index - 1]) !=
                                                    terrain.weight(route.path[step.index + 1]);
        if (step.index == 0 || step.turns > 0 || wait > 0 || recharges ||
            crosses != waypoints.back().onlyCrosses || detail == Detail::EveryStep ||
            (detail == Detail::Schedule && newSpeed))
            waypoints.push_back({map.centreOf(route.path[step.index]), yawOf(map, step.heading),
                                 previous.arrive, step.depart, wait, recharges, crosses});
        previous = step;
    });
    waypoints.push_back({map.centreOf(route.path.back()), yawOf(map, previous.heading), previous.arrive,
                         route.path.size() > 1 ? previous.arrive : route.time, 0});
    return waypoints;
}

std::vector<std::vector<Waypoint>> waypointsBySortie(const Plan& plan, int robot, Detail detail)
{
    std::vector<std::vector<Waypoint>> sorties(1);
    const std::vector<Waypoint> waypoints = waypointsOf(plan, robot, detail);
    for (const Waypoint& waypoint : waypoints) {
        sorties.back().push_back(waypoint);
        if (!waypoint.recharges || &waypoint == &waypoints.front() || &waypoint == &waypoints.back())
            continue;
        sorties.back().back().depart = waypoint.arrive;
        sorties.emplace_back(1, waypoint).back().arrive = waypoint.depart;
    }
    return sorties;
}

} // namespace canopy
