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

/// A route, cut at a moment.
struct CutRoute {
    Route done;
    Route rest;
    double time; ///< When the robot was where the rest begins.
};

CutRoute cutAt(const Plan& plan, int robot, double time)
{
    const Route& route = plan.routes[robot];
    CutRoute cut{{}, {}, time};
    int reached = 0;
    if (plan.map->site) {
        const auto next = std::ranges::upper_bound(route.track, time, {}, &TrackPoint::time);
        reached = static_cast<int>(next - route.track.begin()) - 1;
        cut.done.track.assign(route.track.begin(), next);
        cut.rest.track.assign(1,
                              cut.done.track.emplace_back(TrackPoint{positionAt(route.track, time), time}));
        cut.rest.track.insert(cut.rest.track.end(), next, route.track.end());
    } else {
        CostModel(plan).drive(robot, route, [&](const Step& step) {
            if (!clearlyLess(time, step.arrive))
                reached = step.index + 1;
            else if (step.depart < cut.time)
                cut.time = step.depart;
        });
        cut.done.path.assign(route.path.begin(), route.path.begin() + reached + 1);
        cut.rest.path.assign(route.path.begin() + reached, route.path.end());
    }
    for (const int index : route.recharges)
        if (index >= reached)
            cut.rest.recharges.push_back(index - reached);
    return cut;
}

Robot standingRobot(const Plan& plan, int index, const CutRoute& cut, const Map& map)
{
    const Route& route = plan.routes[index];
    Robot robot = plan.map->robots[index];
    if (map.site) {
        robot.dock = plan.map->dockOf(robot);
        robot.start = cut.rest.track.front().at;
    } else {
        robot.dock = robot.dockSubcell().value_or(route.path.front());
        robot.start = cut.rest.path.front();
    }
    if ((!robot.returns && !robot.hasBattery()) || robot.dock == robot.start)
        robot.dock.reset();
    const double charge = chargeAt(sortiesOf(plan, index), robot.rechargeTime, cut.time);
    robot.charge = charge != robot.endurance ? std::optional(charge) : std::nullopt;
    return robot;
}

/// Slivers that the plan would never have swept are not worth a drive now either, and count as done.
void markSweptFloor(const Plan& plan, const std::vector<CutRoute>& cuts, Map& map)
{
    Terrain& terrain = map.terrain;
    const auto sweptBy = [&](Route CutRoute::*part) {
        std::vector<bool> swept(terrain.subcellCount());
        for (const CutRoute& cut : cuts) {
            const Track& track = (cut.*part).track;
            for (int i = 1; i < sizeOf(track); ++i) {
                anyPixelUnder(map, track[i - 1].at, track[i].at, [&](Subcell at) {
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
    if (changed->site.has_value() != planned.site.has_value())
        throw InputError(planned.site ? "the plan is for a site, but the changed map is a grid"
                                      : "the plan is for a grid, but the changed map is a site");
    const Terrain& before = planned.terrain;
    const Terrain& after = changed->terrain;
    if (!planned.site &&
        (before.subcellWidth() != after.subcellWidth() || before.subcellHeight() != after.subcellHeight()))
        throw InputError(fmt::format("the changed map has {}×{} sub-cells, but the plan's has {}×{}",
                                     after.subcellWidth(), after.subcellHeight(), before.subcellWidth(),
                                     before.subcellHeight()));
    if (planned.frame && changed->frame &&
        planned.frame->coordinateSystem != changed->frame->coordinateSystem &&
        !changed->frame->coordinateSystem.empty())
        throw InputError("the changed map's metres count from another place on Earth than the plan's; make "
                         "it from the plan's own map, with import and --keep-out");
    map.terrain = after;
    map.unknownOnEdges = changed->unknownOnEdges;
    if (planned.site) {
        map.frame = changed->frame;
        map.frame->coordinateSystem = planned.frame->coordinateSystem;
    }
    return map;
}

} // namespace

Remainder remainderOf(const Plan& plan, double time, const std::vector<int>& lost, const Map* changed)
{
    const int robots = sizeOf(plan.routes);
    if (!(time >= 0))
        throw InputError("--at must be a time of at least 0");
    for (const int robot : lost)
        if (robot < 0 || robot >= robots)
            throw InputError(
                fmt::format("--lose: the plan has no robot {}; its robots are 0 to {}", robot, robots - 1));
    Remainder remainder{groundOf(*plan.map, changed), nullptr};
    Map& map = remainder.map;
    std::vector<CutRoute> cuts;
    Routes routes;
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

    if (map.site) {
        markSweptFloor(plan, cuts, map);
        std::ranges::move(moveStartsClear(map), std::back_inserter(remainder.notes));
    }
    for (const CutRoute& cut : cuts)
        for (const Subcell at : cut.done.path)
            if (map.terrain.isFree(at))
                map.terrain.setGround(at, Ground::Passable);
    checkStarts(map);
    remainder.routes = std::make_shared<const Routes>(std::move(routes));
    return remainder;
}

} // namespace canopy
