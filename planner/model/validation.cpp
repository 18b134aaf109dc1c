#include "planner/model/validation.h"

#include "planner/model/cost_model.h"
#include "planner/model/measures.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"

#include <fmt/core.h>

namespace canopy {
namespace {

using Fault = std::optional<std::string>;

Fault pathFault(const Map& map, const Robot& robot, const Path& path)
{
    if (path.empty())
        return "the path is empty";
    const auto starts = map.startsOf(robot);
    if (std::find(starts.begin(), starts.end(), path.front()) == starts.end())
        return fmt::format("the path begins at [{}, {}], which is not the robot's start", path[0].x,
                           path[0].y);
    if (robot.returns && path.back() != robot.dockSubcell().value_or(path.front()))
        return robot.dock ? "the path does not end at the robot's dock"
                          : "the path does not return to its start";
    for (int i = 0; i + 1 < sizeOf(path); ++i) {
        const Subcell from = path[i];
        const Subcell to = path[i + 1];
        if (manhattan(from, to) != 1 || !map.terrain.canStep(from, headingOf(from, to)))
            return fmt::format("step {} from [{}, {}] to [{}, {}] is not possible", i, from.x, from.y, to.x,
                               to.y);
    }
    return std::nullopt;
}

Fault timeFault(const Plan& plan, const CostModel& costs, int robot)
{
    const Route& route = plan.routes[robot];
    if (!route.depart.empty() && route.depart.size() != route.path.size() - 1)
        return fmt::format("depart has {} times for {} steps", route.depart.size(), route.path.size() - 1);
    Fault fault;
    const double time = costs.drive(robot, route, [&](const Step& step) {
        if (!fault && step.depart < step.ready * (1 - kMomentTolerance))
            fault = fmt::format("step {} departs at {}, before the robot is ready at {}", step.index,
                                step.depart, step.ready);
    });
    if (!fault && !agrees(route.time, time))
        fault = fmt::format("the time is {}, not the stated {}", time, route.time);
    return fault;
}

/// The indices must be checked before anything else looks at the route.
Fault rechargeIndexFault(const Route& route)
{
    for (int i = 0; i < sizeOf(route.recharges); ++i)
        if (route.recharges[i] <= (i > 0 ? route.recharges[i - 1] : -1) ||
            route.recharges[i] > route.lastIndex())
            return fmt::format("recharges must be indices of the route in rising order, which {} is not",
                               route.recharges[i]);
    return std::nullopt;
}

Fault batteryFault(const Map& map, const CostModel& costs, int robot, const Route& route)
{
    const Robot& settings = map.robots[robot];
    for (const int index : route.recharges)
        if (map.site
                ? distance(route.track[index].at, map.dockOf(settings)) > kStatedTolerance * map.toolWidth()
                : route.path[index] != settings.dockSubcell().value_or(route.path.front()))
            return fmt::format("it recharges at index {}, away from its dock", index);
    if (!settings.hasBattery() && route.recharges.empty())
        return std::nullopt;
    const std::vector<Sortie> sorties = sortiesOf(map, costs, robot, route);
    for (int index = 0; index < sizeOf(sorties); ++index) {
        const Sortie& sortie = sorties[index];
        if (sortie.isTooLong())
            return fmt::format("in sortie {} it is under way for {}, but its endurance is {}", index,
                               sortie.duration(), sortie.endurance);
        if (index > 0 &&
            sortie.setsOut < (sorties[index - 1].arrives + settings.rechargeTime) * (1 - kMomentTolerance))
            return fmt::format("it sets out on sortie {} at {}, before it has recharged", index,
                               sortie.setsOut);
    }
    return std::nullopt;
}

/// `sides` is zero for every cell before and after a call that finds no fault.
Fault treeFault(const Terrain& terrain, const Route& route, std::vector<std::uint8_t>& sides)
{
    constexpr unsigned kVisited = 16;
    int cells = 0;
    for (const Subcell at : route.path) {
        std::uint8_t& mark = sides[terrain.indexOf(cellOf(at))];
        cells += mark == 0 ? 1 : 0;
        mark = kVisited;
    }
    const auto visited = [&](Cell cell) {
        return terrain.contains(cell) && sides[terrain.indexOf(cell)] != 0;
    };
    for (const auto& [a, b] : *route.tree) {
        if (!visited(a) || !visited(b) || manhattan(a, b) != 1 || terrain.hasWall(a, headingOf(a, b)))
            return fmt::format("tree edge [{}, {}] to [{}, {}] does not join two adjacent cells of the path",
                               a.x, a.y, b.x, b.y);
        sides[terrain.indexOf(a)] |= bitOf(headingOf(a, b));
        sides[terrain.indexOf(b)] |= bitOf(headingOf(b, a));
    }
    int joined = 0;
    std::vector<Cell> open{cellOf(route.path.front())};
    while (!open.empty()) {
        const Cell cell = open.back();
        open.pop_back();
        const unsigned leaving = std::exchange(sides[terrain.indexOf(cell)], 0);
        joined += leaving != 0 ? 1 : 0;
        for (const Heading side : kHeadings)
            if ((leaving & bitOf(side)) != 0)
                open.push_back(neighbour(cell, side));
    }
    if (joined != cells || sizeOf(*route.tree) != cells - 1)
        return "the tree's edges are not one tree over the cells of the path";
    return std::nullopt;
}

Fault coverageFault(const Plan& plan, const Roadmap& roadmap, int unreachable)
{
    std::vector<std::uint8_t> missed(roadmap.vertexCount());
    for (Place place = 0; place < roadmap.vertexCount(); ++place)
        missed[place] = roadmap.isRequired(place) ? 1 : 0;
    for (const Route& route : plan.routes)
        for (const Subcell at : route.path)
            missed[roadmap.placeAt(at)] = 0;
    if (const auto first = std::find(missed.begin(), missed.end(), 1); first != missed.end()) {
        const Subcell at = roadmap.subcell(static_cast<Place>(first - missed.begin()));
        return fmt::format("{} reachable sub-cells are not covered, such as [{}, {}]",
                           std::count(first, missed.end(), 1), at.x, at.y);
    }
    if (unreachable != plan.unreachableSubcells)
        return fmt::format("unreachable_subcells is {}, not the stated {}", unreachable,
                           plan.unreachableSubcells);
    return std::nullopt;
}

Fault claimFault(const Plan& plan)
{
    const double time = coverageTime(plan.routes);
    if (!agrees(plan.coverageTime, time))
        return fmt::format("coverage_time is {}, not the stated {}", time, plan.coverageTime);
    if (plan.lowerBound > time && !agrees(plan.lowerBound, time))
        return fmt::format("lower_bound {} exceeds the coverage time {}", plan.lowerBound, time);
    if (plan.mip && plan.mip->bound > plan.mip->bestTau && !agrees(plan.mip->bound, plan.mip->bestTau))
        return fmt::format("mip.bound {} exceeds the τ of a cover, {}", plan.mip->bound, plan.mip->bestTau);
    if (!plan.mip && !plan.collisionFree && !plan.map->site)
        return std::nullopt;
    const Measures measures = measure(plan);
    // The floor is measured on samples of an approximate outline, which another version may lay a little
    // differently.
    constexpr double kFloorPercentTolerance = 0.25;
    if (measures.site &&
        !(std::abs(plan.floorCovered - measures.site->percentCovered()) <= kFloorPercentTolerance))
        return fmt::format("floor_covered is {:.2f}, not the stated {}", measures.site->percentCovered(),
                           plan.floorCovered);
    if (plan.mip && measures.tau && !agrees(plan.mip->tau, *measures.tau))
        return fmt::format("mip.tau is {}, not the stated {}", *measures.tau, plan.mip->tau);
    if (plan.collisionFree && measures.conflicts > 0) {
        const Conflict& first = measures.conflictPlaces.front();
        const Position near = plan.map->centreOf(first.at);
        return fmt::format("collision_free is stated, but there are {} conflicts, such as {} at time {}",
                           measures.conflicts,
                           plan.map->site ? fmt::format("near {:.2f},{:.2f} m", near.x, near.y)
                                          : fmt::format("on [{}, {}]", first.at.x, first.at.y),
                           first.time);
    }
    return std::nullopt;
}

/// Checks each route by itself.
Fault routeFault(const Plan& plan)
{
    const Map& map = *plan.map;
    if (plan.routes.empty() || plan.routes.size() != map.robots.size())
        return fmt::format("the plan has {} robots and its map {}", plan.routes.size(), map.robots.size());
    const int cells = map.terrain.width() * map.terrain.height();
    std::vector<std::uint8_t> sides(cells);
    const CostModel costs(plan);
    for (int robot = 0; robot < sizeOf(plan.routes); ++robot) {
        const Route& route = plan.routes[robot];
        Fault fault = rechargeIndexFault(route);
        if (!fault)
            fault = map.site ? trackFault(map, costs, robot, route)
                             : pathFault(map, map.robots[robot], route.path);
        if (!fault && !map.site)
            fault = timeFault(plan, costs, robot);
        if (!fault)
            fault = batteryFault(map, costs, robot, route);
        if (!fault && route.tree)
            fault = treeFault(map.terrain, route, sides);
        if (fault)
            return fmt::format("robots[{}]: {}", robot, *fault);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> findFault(const Plan& plan)
{
    if (Fault fault = routeFault(plan))
        return fault;
    if (plan.map->site)
        return claimFault(plan);
    const Terrain& terrain = plan.map->terrain;
    SubcellMask reachable = reachableSubcells(*plan.map);
    for (const Route& route : plan.routes)
        flood(terrain, route.path.front(), reachable);
    const Fault fault =
        coverageFault(plan, Roadmap(terrain, reachable), countUnreachable(terrain, reachable));
    return fault ? fault : claimFault(plan);
}

std::optional<std::string> findFault(const Plan& plan, const GridProblem& problem)
{
    Fault fault = routeFault(plan);
    if (!fault)
        fault = coverageFault(plan, problem.roadmap(), problem.unreachableSubcells());
    return fault ? fault : claimFault(plan);
}

} // namespace canopy
