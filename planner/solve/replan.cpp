#include "planner/solve/replan.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/pixels_under.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"

#include <fmt/core.h>
#include <set>

namespace canopy {

namespace {

/// A trajectory, cut at a moment.
struct CutRoute {
    Trajectory done;
    Trajectory rest;
    double charge; ///< What the robot has where the rest begins.
};

CutRoute cutAt(const Plan& plan, int robot, double time)
{
    const Trajectory whole = plan.trajectory(robot);
    // On a grid a robot can stand only on a sub-cell.
    for (const Segment& step : whole.segments())
        if (!plan.map->isSite() && step.kind == Segment::Drive && step.begins < time && time < step.ends)
            time = clearlyLess(time, step.ends) ? step.begins : step.ends;
    auto [done, rest] = whole.cutAt(time);
    const Robot& settings = plan.map->robots[robot];
    return {std::move(done), std::move(rest),
            chargeAt(sortiesOf(whole, settings), settings.rechargeTime, time)};
}

Robot standingRobot(const Plan& plan, int index, const CutRoute& cut, const Map& map)
{
    Robot robot = plan.map->robots[index];
    robot.dock = map.spotAt(robot.dock ? plan.map->dockOf(robot) : cut.done.start());
    robot.start = map.spotAt(cut.rest.start());
    if ((!robot.returns && !robot.hasBattery()) || robot.dock == robot.start)
        robot.dock.reset();
    robot.charge = cut.charge != robot.endurance ? std::optional(cut.charge) : std::nullopt;
    return robot;
}

/// Slivers that the plan would never have swept are not worth a drive now either, and count as done.
void markSweptFloor(const Plan& plan, const std::vector<CutRoute>& cuts, Map& map)
{
    Terrain& terrain = map.terrain();
    const auto sweptBy = [&](Trajectory CutRoute::*part) {
        std::vector<bool> swept(terrain.subcellCount());
        for (const CutRoute& cut : cuts) {
            for (const Segment& segment : (cut.*part).segments()) {
                anyPixelUnder(map, segment.from, segment.to, [&](Subcell at) {
                    swept[terrain.indexOf(at)] = true;
                    return false;
                });
            }
        }
        return swept;
    };
    const std::vector<bool> swept = sweptBy(&CutRoute::done);
    const std::vector<bool> planned = sweptBy(&CutRoute::rest);
    const auto floor = floorOf(plan);
    const auto wasGivenUp = [&](Subcell at) {
        const int sample = floor->sampleAt(plan.map->frame->toLocal(map.centreOf(at)));
        return sample >= 0 && floor->kind(sample) == FloorKind::Coverable;
    };
    for (int index = 0; index < terrain.subcellCount(); ++index)
        if (const Subcell at = terrain.subcellAt(index);
            terrain.isRequired(at) && (swept[index] || (!planned[index] && wasGivenUp(at))))
            terrain.setGround(at, Ground::Passable);
}

Map groundOf(const Map& planned, const Map* changed)
{
    Map map = planned;
    map.robots.clear();
    map.source.reset();
    if (changed == nullptr)
        return map;
    if (changed->isSite() != planned.isSite())
        throw InputError(planned.isSite() ? "the plan is for a site, but the changed map is a grid"
                                          : "the plan is for a grid, but the changed map is a site");
    const Terrain& before = planned.terrain();
    const Terrain& after = changed->terrain();
    if (!planned.isSite() &&
        (before.subcellWidth() != after.subcellWidth() || before.subcellHeight() != after.subcellHeight()))
        throw InputError(fmt::format("the changed map has {}×{} sub-cells, but the plan's has {}×{}",
                                     after.subcellWidth(), after.subcellHeight(), before.subcellWidth(),
                                     before.subcellHeight()));
    if (planned.frame && changed->frame &&
        planned.frame->coordinateSystem != changed->frame->coordinateSystem &&
        !changed->frame->coordinateSystem.empty())
        throw InputError("the changed map's metres count from another place on Earth than the plan's; make "
                         "it from the plan's own map, with import and --keep-out");
    map.terrain() = after;
    map.unknownOnEdges = changed->unknownOnEdges;
    if (planned.isSite()) {
        map.frame = changed->frame;
        map.frame->coordinateSystem = planned.frame->coordinateSystem;
    }
    return map;
}

} // namespace

Remainder remainderOf(const Plan& plan, double time, const std::vector<int>& lost, const Map* changed)
{
    const int robots = plan.robotCount();
    if (!(time >= 0))
        throw InputError("--at must be a time of at least 0");
    for (const int robot : lost)
        if (robot < 0 || robot >= robots)
            throw InputError(
                fmt::format("--lose: the plan has no robot {}; its robots are 0 to {}", robot, robots - 1));
    Remainder remainder{groundOf(*plan.map, changed), nullptr};
    Map& map = remainder.map;
    std::vector<CutRoute> cuts;
    Trajectories routes;
    std::string numbers;
    for (int robot = 0; robot < robots; ++robot) {
        cuts.push_back(cutAt(plan, robot, time));
        if (std::ranges::count(lost, robot) > 0)
            continue;
        map.robots.push_back(standingRobot(plan, robot, cuts.back(), map));
        routes.push_back(cuts.back().rest);
        numbers += fmt::format("{}{}", numbers.empty() ? "" : ", ", robot);
    }
    if (map.robots.empty())
        throw InputError("every robot is lost, so none is left to plan for");
    for (const int robot : std::set(lost.begin(), lost.end()))
        routes.push_back(cuts[robot].rest);
    if (!lost.empty())
        remainder.notes.push_back(
            fmt::format("the new plan's robots, from 0, are the old plan's {}", numbers));

    if (map.isSite()) {
        markSweptFloor(plan, cuts, map);
        std::ranges::move(moveStartsClear(map), std::back_inserter(remainder.notes));
    } else {
        for (const CutRoute& cut : cuts)
            for (const Position visited : cut.done.line())
                if (const Subcell at = map.subcellAt(visited); map.terrain().isFree(at))
                    map.terrain().setGround(at, Ground::Passable);
    }
    checkStarts(map);
    remainder.routes = std::make_shared<const Trajectories>(std::move(routes));
    return remainder;
}

} // namespace canopy
