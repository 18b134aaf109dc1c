#include "planner/model/site/machines.h"

#include "planner/base/errors.h"
#include "planner/model/site/extent.h"

namespace canopy {
namespace {

void checkMayMix(const Machine& one, const Machine& other)
{
    if (one.vehicle.flies() != other.vehicle.flies())
        throw InputError(
            "multicopters and machines on the ground cannot share a job: plan each kind with its own ⟨zone⟩");
    if (one.vehicle.hasCamera() || other.vehicle.hasCamera())
        throw InputError("all multicopters of a survey must be alike, so that their photos fit together");
}

} // namespace

std::vector<Machine> machinesOf(const Map& map)
{
    std::vector<Machine> machines{{map.vehicle(), map.toolWidth(), map.robotRadius}};
    machines.insert(machines.end(), map.asSite().otherMachines.begin(), map.asSite().otherMachines.end());
    return machines;
}

Machine machineOf(const Map& map, int robot)
{
    const int machine = map.robots[robot].machine;
    return machine > 0 ? map.site()->otherMachines.at(machine - 1)
                       : Machine{map.vehicle(), map.toolWidth(), map.robotRadius};
}

void setMachines(Map& site, const std::vector<Machine>& byRobot)
{
    std::vector<Machine> kinds;
    for (int robot = 0; robot < sizeOf(byRobot); ++robot) {
        site.robots[robot].machine =
            static_cast<int>(std::ranges::find(kinds, byRobot[robot]) - kinds.begin());
        if (site.robots[robot].machine < sizeOf(kinds))
            continue;
        if (!kinds.empty())
            checkMayMix(kinds.front(), byRobot[robot]);
        kinds.push_back(byRobot[robot]);
    }
    site.site()->otherMachines.assign(kinds.begin() + (kinds.empty() ? 0 : 1), kinds.end());
    if (kinds.empty())
        return;
    site.site()->toolWidth = kinds.front().toolWidth;
    site.robotRadius = kinds.front().radius;
    setVehicle(site, kinds.front().vehicle);
}

Map withOneMachine(Map site, int machine)
{
    const Machine own = machinesOf(site).at(machine);
    Site& ground = *site.site();
    ground.leastApart = site.distanceApart();
    ground.otherMachines.clear();
    ground.vehicle = own.vehicle;
    ground.toolWidth = own.toolWidth;
    site.robotRadius = own.radius;
    for (Robot& robot : site.robots)
        robot.machine = 0;
    if (own.vehicle.flies())
        site.setShapes(site.shapes());
    return site;
}

Map withOnly(const Map& site, const std::vector<int>& robots)
{
    Map part = withOneMachine(site, site.robots[robots.front()].machine);
    for (const int robot : robots)
        part.robots[robot].number = site.numberOf(robot);
    const std::vector<Robot> all = std::exchange(part.robots, {});
    for (const int robot : robots)
        part.robots.push_back(all[robot]);
    return part;
}

std::vector<int> robotsOfMachine(const Map& site, int machine)
{
    std::vector<int> robots;
    for (int robot = 0; robot < sizeOf(site.robots); ++robot)
        if (site.robots[robot].machine == machine)
            robots.push_back(robot);
    return robots;
}

Plan planOfRobot(const Plan& plan, int robot)
{
    Plan part = plan;
    part.map = std::make_shared<const Map>(withOnly(*plan.map, {robot}));
    part.routes = SiteRoutes{plan.siteRoutes()[robot]};
    part.turnTime = turnTimeOf(*plan.map, robot, plan.turnTime);
    part.grounds.clear();
    if (plan.isTimetable())
        part.departures = {plan.departures[robot]};
    return part;
}

} // namespace canopy
