#include "planner/scheduling/scheduling.h"

#include "planner/model/drift.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"
#include "planner/scheduling/grid_schedule.h"
#include "planner/scheduling/site_schedule.h"

#include <numeric>

namespace canopy {
namespace {

template <typename Route>
struct Outcome {
    std::vector<Route> routes;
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

/// The coverage time if no robot ever had to wait for another.
double timeWithoutTraffic(const Plan& plan)
{
    double slowest = 0;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        double leaves = 0;
        for (const Sortie& sortie : sortiesOf(plan, robot)) {
            slowest = std::max(slowest, leaves + sortie.duration());
            leaves = plan.punctuality().nextDeparture(leaves, leaves + sortie.duration(),
                                                      plan.map->robots[robot].timeOnDock());
        }
    }
    return slowest;
}

/// `Schedule` is the kind that suits the problem and its routes.
template <typename Schedule, typename Route>
std::optional<std::vector<Route>> bestOfAttempts(const auto& problem, const std::vector<Route>& routes,
                                                 std::uint64_t seed, const ScheduleLimits& limits)
{
    Plan unscheduled{
        .map = problem.sharedMap(), .routes = routes, .turnTime = problem.costs().rotationTime()};
    unscheduled.claimSchedule(limits.punctuality);
    if (keepsItsSchedule(unscheduled))
        return routes;
    const double leastTime = timeWithoutTraffic(unscheduled);

    const int robots = sizeOf(routes);
    const auto attempt = [&](const Tactics& tactics, const Deadline& deadline) {
        Schedule schedule(problem, routes, tactics);
        Outcome<Route> outcome{std::vector<Route>(robots)};
        for (const int robot : tactics.order) {
            deadline.check();
            if (!outcome.add(robot, schedule.add(robot, routes[robot], tactics.reversed[robot], deadline)))
                break;
        }
        outcome.penalty = schedule.penalty();
        return outcome;
    };
    Tactics kept{std::vector<int>(robots), std::vector<bool>(robots), std::vector<double>(robots, 1)};
    kept.punctuality = limits.punctuality;
    for (int robot = 0; robot < sizeOf(limits.wishes); ++robot)
        kept.wishes[robot] = limits.wishes[robot];
    // A robot that recharges stands on its dock again and again, and one in a queue may long wait its turn.
    for (int robot = 0; robot < robots; ++robot) {
        const bool recharges =
            problem.map().robots[robot].makesSorties() && sortiesOf(unscheduled, robot).size() > 1;
        if (recharges || problem.map().robots[robot].parking)
            kept.patience[robot] = kInfinity;
        else if (robot < sizeOf(limits.wishes) && !limits.wishes[robot].empty())
            kept.patience[robot] +=
                limits.wishes[robot].front() / problem.costs().time(robot, problem.map().distanceApart(), 1);
        if (recharges && (problem.map().isSite() || limits.punctuality.timetable))
            kept.sortieOrders[robot] = 0;
    }
    std::iota(kept.order.begin(), kept.order.end(), 0);
    std::stable_sort(kept.order.begin(), kept.order.end(),
                     [&](int a, int b) { return routes[a].time > routes[b].time; });

    Random random(seed);
    Tactics tactics = kept;
    Outcome<Route> best;
    const auto found = [&] { return !best.routes.empty() && best.isComplete(); };
    try {
        for (int tried = 0; tried < limits.attempts; ++tried) {
            Outcome<Route> outcome = attempt(tactics, found() ? limits.improveUntil : limits.findUntil);
            // Until a schedule is found, every change stays: the robot that failed gets its way next time.
            if (!found() || (outcome.isComplete() && !clearlyLess(best.cost(), outcome.cost()))) {
                best = std::move(outcome);
                kept = tactics;
            }
            if (found() && !clearlyLess(leastTime, best.cost()))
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

std::optional<GridRoutes> scheduleWithoutConflicts(const GridProblem& problem, const GridRoutes& routes,
                                                   std::uint64_t seed, const ScheduleLimits& limits)
{
    return bestOfAttempts<GridSchedule>(problem, routes, seed, limits);
}

std::optional<SiteRoutes> scheduleWithoutConflicts(const Problem& site, const SiteRoutes& routes,
                                                   std::uint64_t seed, const ScheduleLimits& limits)
{
    return bestOfAttempts<SiteSchedule>(site, routes, seed, limits);
}

} // namespace canopy
