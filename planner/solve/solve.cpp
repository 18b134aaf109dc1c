#include "planner/solve/solve.h"

#include "planner/base/errors.h"
#include "planner/baselines/mstc_star.h"
#include "planner/baselines/rooted_tree_cover.h"
#include "planner/coverage/stc.h"
#include "planner/scheduling/partition.h"
#include "planner/scheduling/scheduling.h"
#include "planner/solve/fleet_method.h"
#include "planner/solve/mip_method.h"
#include "planner/solve/search_method.h"
#include "planner/solve/site_method.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// MFC tries bounds for this share of the time, which leaves the rest for its paths and the lower bound.
constexpr double kForestShare = 0.8;
constexpr int kScheduleAttempts = 4000;
constexpr int kCountedScheduleAttempts = 200;
constexpr double kFirstScheduleShare = 0.6;

void runBaseline(Run& run)
{
    const Problem& problem = run.problem();
    const Options& options = run.options();
    run.startStage(nameOf(options.method));
    run.attempt([&] {
        run.offer(options.method == Method::Mfc ? Circumnavigator(problem).routes(rootedTreeCover(
                                                      problem, run.effort().share(kForestShare).deadline))
                                                : mstcStar(problem, run.lastCall()));
        run.strengthenBound();
    });
}

void removeConflicts(Run& run)
{
    const Options& options = run.options();
    run.startStage("scheduling");
    const ScheduleLimits limits{options.iterations ? kCountedScheduleAttempts : kScheduleAttempts,
                                run.deadline(), run.lastCall()};
    ScheduleLimits firstLimits = limits;
    const Map& map = run.problem().map();
    const bool mayPartition = !map.site && supportsAll(UnequalSpeeds | Zones, run.problem().features());
    if (mayPartition && map.bodyWidthInSubcells() > 1) // The fallback then needs time for its own schedule.
        firstLimits.findUntil = run.deadline().share(kFirstScheduleShare);
    auto routes = scheduleWithoutConflicts(run.problem(), run.routes(), options.seed, firstLimits);
    if (!routes && mayPartition) {
        run.startStage("partition");
        // Wide robots can still touch across the borders of their grounds, but far less often.
        routes =
            scheduleWithoutConflicts(run.problem(), partitionedRoutes(run.problem()), options.seed, limits);
    }
    if (!routes)
        throw NoPlanError(fmt::format(
            "no collision-free plan was found: robots of radius {:g} m could not be scheduled "
            "past each other; start them further apart, use fewer, or allow more time{}",
            map.bodyRadius(), (run.problem().features() & Batteries) != 0 ? " or endurance" : ""));
    const auto same = [](const Route& a, const Route& b) {
        return a.path == b.path && a.depart == b.depart && a.track == b.track;
    };
    if (!std::equal(routes->begin(), routes->end(), run.routes().begin(), same))
        run.adopt(std::move(*routes));
}

} // namespace

Plan solve(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop)
{
    options.validate();
    checkSupport(options.method, problem.features());
    if (options.earlierRoutes && !isSearch(options.method))
        throw InputError(fmt::format(
            "the method {} cannot start from an earlier plan; use the method auto or search instead",
            nameOf(options.method)));
    if (options.collisionFree)
        checkStartsAreDistinct(problem);
    const Problem timed =
        problem.withTurnTime(options.turnTime.value_or(problem.map().site ? Site::kDefaultTurnTime : 0));
    Run run(timed, options, observer, stop);
    std::optional<MipReport> mip;
    if (problem.map().site)
        mip = runSiteMethod(run);
    else if (isMip(options.method))
        mip = runMipMethod(run);
    else if (isSearch(options.method) && needsSorties(problem, options))
        run.attempt([&] { planGridSorties(run); });
    else if (isSearch(options.method))
        run.attempt([&] { runSearchMethod(run); });
    else
        runBaseline(run);
    if (options.collisionFree && !run.routes().empty())
        run.attempt([&] { removeConflicts(run); });
    return run.finish(std::move(mip), options.collisionFree);
}

Plan solve(const Problem& problem, const Options& options)
{
    Observer nobody;
    return solve(problem, options, nobody);
}

} // namespace canopy
