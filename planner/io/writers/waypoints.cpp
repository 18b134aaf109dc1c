#include "planner/io/writers/waypoints.h"

#include "planner/model/cost_model.h"

namespace canopy {

std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail)
{
    const Route& route = plan.routes[robot];
    std::vector<Waypoint> waypoints;
    const Terrain& terrain = plan.map->terrain;
    Step previous;
    CostModel(plan).drive(robot, route, [&](const Step& step) {
        const double wait = clearlyLess(step.ready, step.depart) ? step.depart - step.ready : 0;
        const bool newSpeed = step.index > 0 && terrain.weight(route.path[step.index - 1]) !=
                                                    terrain.weight(route.path[step.index + 1]);
        if (step.index == 0 || step.turns > 0 || wait > 0 || detail == Detail::EveryStep ||
            (detail == Detail::Schedule && newSpeed))
            waypoints.push_back({route.path[step.index], step.heading, previous.arrive, step.depart, wait});
        previous = step;
    });
    waypoints.push_back({route.path.back(), previous.heading, previous.arrive,
                         route.path.size() > 1 ? previous.arrive : route.time, 0});
    return waypoints;
}

} // namespace canopy
