#include "planner/scheduling/scheduling.h"

#include "planner/base/errors.h"
#include "planner/base/random.h"
#include "planner/model/measures.h"
#include "planner/model/site/site_measures.h"
#include "planner/scheduling/footprint.h"
#include "planner/scheduling/safe_route.h"
#include "planner/scheduling/safe_track.h"

#include <fmt/core.h>

#include <numeric>

namespace canopy {
namespace {

/// The choices that one attempt makes.
struct Tactics {
    std::vector<int> order;
    std::vector<bool> reversed;
    /// How many steps a robot that is not yet scheduled is assumed to stay on its start, so that it has time
    /// to get out of the way. If infinite, those before it drive round its start, and its dock, wherever they
    /// can.
    std::vector<double> patience;
    int detourRadius = 3;

    void promote(int robot, Random& random)
    {
        const auto at = std::find(order.begin(), order.end(), robot);
        const auto to = order.begin() + random.below(static_cast<int>(at - order.begin()) / 2 + 1);
        std::rotate(to, at, at + 1);
    }

    /// Changes something about one robot.
    void vary(int robot, Random& random)
    {
        const int change = random.below(4);
        if (change == 0)
            reversed[robot] = !reversed[robot];
        else if (change == 1)
            patience[robot] = random.chance(0.3) ? kInfinity : random.logUniform(1, 4.0 * sizeOf(order) + 4);
        else
            promote(robot, random);
    }
};

struct Outcome {
    Routes routes;
    int scheduled = 0;
    int troubled = 0;   ///< The robot that could not be scheduled, or else the last to finish.
    double penalty = 0; ///< For floor that is passed by.

    bool isComplete() const { return scheduled == sizeOf(routes); }
    double cost() const { return coverageTime(routes) + penalty; }

    /// Takes note of a robot's route, or that it has none.
    bool add(int robot, std::optional<Route> route)
    {
        if (!route || scheduled == 0 || route->time > routes[troubled].time)
            troubled = robot;
        if (!route)
            return false;
        routes[robot] = std::move(*route);
        ++scheduled;
        return true;
    }
};

bool isReversible(const Problem& problem, int robot, const Route& route)
{
    const Robot& settings = problem.map().robots[robot];
    return settings.returns && !settings.dock && route.recharges.empty();
}

Outcome attempt(const GridProblem& problem, const Routes& routes, const Tactics& tactics,
                const Deadline& deadline)
{
    const Terrain& terrain = problem.terrain();
    Reservations reservations(terrain.subcellCount());
    const Footprint footprint(problem.map());
    SubcellMask covered(terrain.subcellCount());
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        const Route& route = routes[robot];
        const double firstStep = route.path.size() > 1
                                     ? problem.costs().stepTime(robot, route.path[0], route.path[1])
                                     : route.time;
        // A wide robot needs more steps to clear its start.
        const double leaves = tactics.patience[robot] * firstStep * (1 + footprint.reach());
        footprint.forEachSubcell(route.path[0],
                                 [&](int subcell) { reservations.hold(robot, subcell, -kInfinity, leaves); });
        if (const auto dock = problem.map().robots[robot].dockSubcell();
            dock && tactics.patience[robot] == kInfinity)
            footprint.forEachSubcell(
                *dock, [&](int subcell) { reservations.hold(robot, subcell, -kInfinity, kInfinity); });
        covered[terrain.indexOf(route.path[0])] = 1;
    }
    Outcome outcome{Routes(routes.size())};
    for (const int robot : tactics.order) {
        deadline.check();
        Route route = routes[robot];
        if (tactics.reversed[robot] && isReversible(problem, robot, route))
            std::reverse(route.path.begin(), route.path.end());
        Errand errand{robot, route, {}, std::min(kWidestDetour, tactics.detourRadius + footprint.reach())};
        for (const Subcell at : route.path)
            errand.required.push_back(std::exchange(covered[terrain.indexOf(at)], 1) == 0 &&
                                      terrain.isRequired(at));
        for (const Subcell base :
             {route.path[0], problem.map().robots[robot].dockSubcell().value_or(route.path[0])})
            footprint.forEachSubcell(base, [&](int subcell) { reservations.release(robot, subcell); });
        if (!outcome.add(robot, safeRoute(problem, errand, reservations, deadline)))
            break;
        problem.costs().forEachHold(robot, outcome.routes[robot], [&](Subcell at, double from, double until) {
            if (!footprint.isNarrow())
                deadline.check();
            footprint.forEachSubcell(at,
                                     [&](int subcell) { reservations.hold(robot, subcell, from, until); });
            covered[terrain.indexOf(at)] = 1;
        });
    }
    return outcome;
}

Position startOf(const Problem& site, int robot)
{
    return site.map().startOf(site.map().robots[robot]);
}

Position startOf(const GridProblem& problem, int robot)
{
    return problem.map().centreOf(problem.start(robot));
}

/// Infinite unless both robots must end on places that are known.
double endsApart(const Problem& problem, int one, int other)
{
    const Map& map = problem.map();
    const Robot& a = map.robots[one];
    const Robot& b = map.robots[other];
    const auto isKnown = [](const Robot& robot) {
        return robot.returns && (robot.dock || !std::holds_alternative<Cell>(robot.start));
    };
    return isKnown(a) && isKnown(b) && (a.dock || b.dock) ? distance(map.dockOf(a), map.dockOf(b))
                                                          : kInfinity;
}

Outcome attempt(const Problem& problem, const Routes& routes, const Tactics& tactics,
                const Deadline& deadline)
{
    // Robots keep a little more than touching distance, unless they start closer than that.
    constexpr double kRoomyWidths = 1.05;
    const double width = 2 * problem.map().bodyRadius();
    double apart = kRoomyWidths * width;
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        for (int other = 0; other < robot; ++other)
            apart = std::min(apart, std::min(distance(startOf(problem, robot), startOf(problem, other)),
                                             endsApart(problem, robot, other)) *
                                        (1 - kTouchTolerance / 2));
    Traffic traffic(apart);
    const Map& map = problem.map();
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        traffic.park(robot, startOf(problem, robot), -kInfinity,
                     tactics.patience[robot] * problem.costs().time(robot, width, 1));
        if (map.robots[robot].dock && tactics.patience[robot] == kInfinity)
            traffic.park(robot, map.dockOf(map.robots[robot]), -kInfinity, kInfinity);
    }
    Outcome outcome{Routes(routes.size())};
    for (const int robot : tactics.order) {
        Route route = routes[robot];
        if (tactics.reversed[robot] && isReversible(problem, robot, route)) {
            Polyline line = lineOf(route.track);
            std::reverse(line.begin(), line.end());
            route = problem.costs().routeThrough(robot, line);
        }
        for (const Position base : {startOf(problem, robot), map.dockOf(map.robots[robot])})
            traffic.unpark(robot, base);
        auto track = safeTrack(map, problem.costs(), robot, route, traffic, deadline);
        outcome.penalty += track ? track->penalty : 0;
        if (!outcome.add(robot, track ? std::optional(std::move(track->route)) : std::nullopt))
            break;
        traffic.follow(robot, outcome.routes[robot].track);
    }
    return outcome;
}

void checkBodiesStartApart(const auto& problem)
{
    const double needed = 2 * problem.map().bodyRadius();
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (const double apart = distance(startOf(problem, other), startOf(problem, robot));
                apart < needed * (1 - kTouchTolerance / 4))
                throw InputError(fmt::format("robots {} and {} start {:.3g} m apart, and their bodies need "
                                             "{:.3g} m; for a collision-free plan, start them further apart",
                                             other, robot, apart, needed));
}

void checkDocksAreApart(const Problem& problem, double needed)
{
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (endsApart(problem, robot, other) < needed * (1 - kTouchTolerance / 4))
                throw InputError(fmt::format("no plan can be collision-free: robots {} and {} would touch on "
                                             "their docks, where both end",
                                             other, robot));
}

} // namespace

void checkStartsAreDistinct(const Problem& site)
{
    checkDocksAreApart(site, 2 * site.map().bodyRadius());
    checkBodiesStartApart(site);
}

void checkStartsAreDistinct(const GridProblem& problem)
{
    checkDocksAreApart(problem, std::max(2 * problem.map().bodyRadius(), problem.map().toolWidth()));
    if (problem.map().bodyWidthInSubcells() > 1)
        return checkBodiesStartApart(problem);
    std::map<Subcell, int> parked;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        const Subcell start = problem.start(robot);
        const auto [other, isNew] = parked.emplace(start, robot);
        if (isNew)
            continue;
        const Cell cell = cellOf(start);
        const int sharing = problem.robotsInCellOf(robot);
        const int room = sizeOf(startChoices(problem.map(), Robot{cell}));
        throw InputError(
            sharing > room
                ? fmt::format("no plan can be collision-free: {} robots start in cell [{}, {}], which "
                              "has room for {}",
                              sharing, cell.x, cell.y, room)
                : fmt::format("no plan can be collision-free: robots {} and {} both start on sub-cell "
                              "[{}, {}]",
                              other->second, robot, start.x, start.y));
    }
}

namespace {

std::optional<Routes> bestOfAttempts(const auto& problem, const Routes& routes, std::uint64_t seed,
                                     const ScheduleLimits& limits)
{
    const int robots = sizeOf(routes);
    Tactics kept{std::vector<int>(robots), std::vector<bool>(robots), std::vector<double>(robots, 1)};
    // A robot that recharges stands on its dock again and again.
    for (int robot = 0; robot < robots; ++robot)
        if (!routes[robot].recharges.empty())
            kept.patience[robot] = kInfinity;
    std::iota(kept.order.begin(), kept.order.end(), 0);
    std::stable_sort(kept.order.begin(), kept.order.end(),
                     [&](int a, int b) { return routes[a].time > routes[b].time; });

    Random random(seed);
    Tactics tactics = kept;
    Outcome best;
    const auto found = [&] { return !best.routes.empty() && best.isComplete(); };
    try {
        for (int tried = 0; tried < limits.attempts; ++tried) {
            Outcome outcome =
                attempt(problem, routes, tactics, found() ? limits.improveUntil : limits.findUntil);
            // Until a schedule is found, every change stays: the robot that failed gets its way next time.
            if (!found() || (outcome.isComplete() && !clearlyLess(best.cost(), outcome.cost()))) {
                best = std::move(outcome);
                kept = tactics;
            }
            if (found() && !clearlyLess(coverageTime(routes), best.cost()))
                break;
            tactics = kept;
            tactics.detourRadius = random.between(3, found() ? 4 : 10);
            tactics.vary(best.troubled, random);
            while (random.chance(0.5))
                tactics.vary(random.below(robots), random);
            if (!found() && random.chance(0.3))
                for (double& patience : tactics.patience)
                    patience = patience < kInfinity || random.chance(0.5) ? patience : 1;
        }
    } catch (const Interrupted&) {
        // The best schedule so far stands.
    }
    return found() ? std::optional(std::move(best.routes)) : std::nullopt;
}

} // namespace

std::optional<Routes> scheduleWithoutConflicts(const GridProblem& problem, const Routes& routes,
                                               std::uint64_t seed, const ScheduleLimits& limits)
{
    return measure(problem.map(), routes, problem.costs()).conflicts == 0
               ? routes
               : bestOfAttempts(problem, routes, seed, limits);
}

std::optional<Routes> scheduleWithoutConflicts(const Problem& site, const Routes& routes, std::uint64_t seed,
                                               const ScheduleLimits& limits)
{
    return touchesOf(site.map(), routes).empty() ? routes : bestOfAttempts(site, routes, seed, limits);
}

} // namespace canopy
