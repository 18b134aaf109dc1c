#include "planner/solve/solve.h"

#include "planner/base/errors.h"
#include "planner/scheduling/dock_queues.h"
#include "planner/solve/mixed_team.h"
#include "planner/solve/rest_of_plan.h"
#include "planner/solve/smaller_team.h"
#include "planner/solve/start_plan.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// No search knows of a recharge that is under way, so there the robot starts with an empty battery.
std::optional<Map> withRechargesBegunAnew(const Map& given)
{
    if (std::ranges::count(given.robots, 0.0, &Robot::rechargingUntil) == sizeOf(given.robots))
        return std::nullopt;
    Map map = given;
    for (Robot& robot : map.robots)
        if (std::exchange(robot.rechargingUntil, 0) > 0)
            robot.charge = 0;
    return map;
}

/// The problem as the stages need it: with no recharge under way, and with a parking place for each robot in
/// a queue.
Problem prepared(Problem problem, const Options& options)
{
    if (auto anew = withRechargesBegunAnew(problem.map()))
        problem = Problem(std::move(*anew));
    if (auto queued = withDockQueues(problem.map(), options.collisionFree, options.timetable))
        problem = Problem(std::move(*queued));
    return problem;
}

void checkOptionsSuit(const Problem& problem, const Options& options)
{
    checkSupport(options.method, featuresNeededOf(options.method, problem.map()));
    if (options.turnTime.value_or(0) > 0 && !problem.map().vehicle().has(&Vehicle::turnTime))
        throw InputError(std::string("⟨turn-time⟩ is for robots that turn on the spot") +
                         (problem.map().vehicle().steers()
                              ? ", and this vehicle steers"
                              : "; a multicopter's corners follow from ⟨acceleration⟩"));
    if (options.earlierRoutes && !isSearch(options.method))
        throw InputError(fmt::format(
            "the method {} cannot start from an earlier plan; use the method auto or search instead",
            nameOf(options.method)));
    if (options.separate.value_or(false) && !canBeSeparated(problem.map()))
        throw InputError(
            (problem.features() & OrderedLaps) != 0
                ? "⟨separate⟩ cannot go with ⟨laps-order⟩: a whole lap runs past every robot's ground"
                : "⟨separate⟩ needs a site: plan a ROS map with ⟨cover floor⟩, or polygons");
}

} // namespace

Plan solve(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop)
{
    if (problem.map().isMixed()) {
        const Options own =
            options.start && canStartFromPlan(options.method) ? withStartOn(problem, options) : options;
        const auto solveMixed = [&] { return solveMixedTeam(problem, own, observer, stop); };
        return own.planToBeat ? solveOrKeepRest(own, solveMixed) : solveMixed();
    }
    if (options.start && canStartFromPlan(options.method)) {
        const Problem ready = prepared(problem, options);
        checkOptionsSuit(ready, options);
        const Options own = withStartOn(ready, options);
        return solveOrKeepRest(own, [&] { return solveForFastestTeam(ready, own, observer, stop); });
    }
    const auto solveAnew = [&] {
        const Problem ready = prepared(problem, options);
        checkOptionsSuit(ready, options);
        return solveForFastestTeam(ready, options, observer, stop);
    };
    return options.planToBeat ? solveOrKeepRest(options, solveAnew) : solveAnew();
}

Plan solve(const Problem& problem, const Options& options)
{
    Observer nobody;
    return solve(problem, options, nobody);
}

} // namespace canopy
