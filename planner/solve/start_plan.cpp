#include "planner/solve/start_plan.h"

#include "planner/base/errors.h"
#include "planner/model/map_kind.h"
#include "planner/model/validation.h"
#include "planner/solve/fleet_method.h"

namespace canopy {
namespace {

/// Whether its path can be timed at all.
bool staysOnTheGrid(const Map& map, const GridRoute& route)
{
    return !route.path.empty() &&
           std::ranges::all_of(route.path, [&](Subcell at) { return map.contains(at); });
}

} // namespace

Plan carriedOver(const Plan& plan, std::shared_ptr<const Map> map, double turnTime)
{
    if (&map->kind() != &plan.map->kind())
        throw InputError("one of the plan and the map is of a grid, and the other of a site");
    if (sizeOf(map->robots) != plan.robotCount())
        throw InputError(
            fmt::format("the plan has {} robots, but the map has {}", plan.robotCount(), map->robots.size()));
    const CostModel costs(*map, turnTime);
    Plan carried{.map = std::move(map),
                 .routes = plan.routes,
                 .turnTime = costs.rotationTime(),
                 .grounds = plan.grounds};
    if (auto* routes = std::get_if<GridRoutes>(&carried.routes)) {
        for (int robot = 0; robot < sizeOf(*routes); ++robot) {
            GridRoute& route = (*routes)[robot];
            if (sizeOf(route.depart) != route.lastIndex() || turnTime != plan.turnTime)
                route.depart.clear();
            if (staysOnTheGrid(*carried.map, route))
                route = costs.timed(robot, route);
        }
    }
    carried.coverageTime = coverageTime(carried.routes);
    carried.map->kind().stateCoverage(carried);
    return carried;
}

Options startingFrom(Options options, SharedPlan start)
{
    if (start->map->vehicle().has(&Vehicle::turnTime))
        options.turnTime = options.turnTime.value_or(start->turnTime);
    if (start->collisionFree && !options.drift && (start->robotCount() > 1 || start->isTimetable()))
        options.drift = start->drift;
    options.collisionFree = options.collisionFree || start->collisionFree;
    options.timetable = options.timetable || start->isTimetable();
    options.start = std::move(start);
    return options;
}

Options withStartOn(const Problem& problem, Options options)
{
    // Routes that leave more of a site out than its own plan did are for other ground.
    constexpr double kMostFloorLost = 0.5; // Percent.
    const Map& map = problem.map();
    const Plan& given = *options.start;
    Fault fault;
    try {
        Plan start =
            carriedOver(given, problem.sharedMap(), options.turnTime.value_or(map.kind().usualTurnTime(map)));
        if (given.hasHeights())
            start.claimSchedule(given.punctuality());
        start.stage = "start";
        fault = findFault(start);
        if (!fault && start.floorCovered < given.floorCovered - kMostFloorLost)
            fault = fmt::format("it sweeps only {:.1f}% of this floor", start.floorCovered);
        options.start = options.planToBeat = std::make_shared<const Plan>(std::move(start));
    } catch (const InputError& error) {
        fault = error.what();
    }
    if (fault)
        throw InputError(errorFor(*fault, "the plan of ⟨start-from⟩ is not valid for this job"));
    // A site's tours, and all sorties, go on from the routes themselves.
    const bool takesRoutes =
        options.start->floor != nullptr ? !options.separates(map) : needsSorties(problem, options);
    if (isSearch(options.method) && takesRoutes)
        options.earlierRoutes = std::make_shared<const Trajectories>(options.start->trajectories());
    return options;
}

VertexSets setsAlong(const GridProblem& problem, const GridRoutes& routes)
{
    VertexSets sets;
    for (const GridRoute& route : routes) {
        VertexSet& set = sets.emplace_back();
        for (const Subcell at : route.path)
            set.push_back(problem.graph().vertexAt(at));
        std::ranges::sort(set);
        set.erase(std::unique(set.begin(), set.end()), set.end());
        if (!std::ranges::binary_search(set, problem.root(sizeOf(sets) - 1)))
            return {};
    }
    return sets;
}

} // namespace canopy
