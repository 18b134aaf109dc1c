#include "planner/io/writers/waypoints.h"

#include "planner/model/cost_model.h"

namespace canopy {
namespace {

double yawOf(const Map& map, Heading heading)
{
    constexpr std::array kQuarters{0, -1, 2, 1};
    return std::remainder(kQuarters[heading] * std::numbers::pi / 2 + (map.frame ? map.frame->yaw : 0),
                          2 * std::numbers::pi);
}

std::vector<Waypoint> waypointsOfTrack(const Track& track, const CostModel& costs)
{
    std::vector<Waypoint> waypoints;
    for (const TrackPoint& point : track) {
        if (waypoints.empty() || waypoints.back().at != point.at)
            waypoints.push_back({point.at, 0, point.time});
        waypoints.back().depart = point.time;
    }
    for (int i = 0; i + 1 < sizeOf(waypoints); ++i) {
        Waypoint& waypoint = waypoints[i];
        const Position way = waypoints[i + 1].at - waypoint.at;
        waypoint.yaw = waypoints[i + 1].yaw = std::atan2(way.y, way.x);
        const double ready =
            waypoint.arrive +
            (i == 0 ? 0 : costs.turning(quarterTurns(waypoint.at - waypoints[i - 1].at, way)));
        waypoint.wait = clearlyLess(ready, waypoint.depart) ? waypoint.depart - ready : 0;
    }
    return waypoints;
}

} // namespace

std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail)
{
    const Map& map = *plan.map;
    if (map.site)
        return waypointsOfTrack(plan.routes[robot].track, CostModel(plan));
    const Route& route = plan.routes[robot];
    std::vector<Waypoint> waypoints;
    const Terrain& terrain = map.terrain;
    Step previous;
    CostModel(plan).drive(robot, route, [&](const Step& step) {
        const double wait = clearlyLess(step.ready, step.depart) ? step.depart - step.ready : 0;
        const bool newSpeed = step.index > 0 && terrain.weight(route.path[step.index - 1]) !=
                                                    terrain.weight(route.path[step.index + 1]);
        if (step.index == 0 || step.turns > 0 || wait > 0 || detail == Detail::EveryStep ||
            (detail == Detail::Schedule && newSpeed))
            waypoints.push_back({map.centreOf(route.path[step.index]), yawOf(map, step.heading),
                                 previous.arrive, step.depart, wait});
        previous = step;
    });
    waypoints.push_back({map.centreOf(route.path.back()), yawOf(map, previous.heading), previous.arrive,
                         route.path.size() > 1 ? previous.arrive : route.time, 0});
    return waypoints;
}

} // namespace canopy
