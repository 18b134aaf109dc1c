#include "planner/solve/single_run.h"

#include "planner/base/errors.h"
#include "planner/baselines/mstc_star.h"
#include "planner/baselines/rooted_tree_cover.h"
#include "planner/coverage/stc.h"
#include "planner/model/map_kind.h"
#include "planner/scheduling/partition.h"
#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/starts_apart.h"
#include "planner/solve/fleet_method.h"
#include "planner/solve/grid_cover_client.h"
#include "planner/solve/mip_method.h"
#include "planner/solve/search_method.h"
#include "planner/solve/site_method.h"
#include "planner/solve/smaller_team.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// MFC tries bounds for this share of the time, which leaves the rest for its paths and the lower bound.
constexpr double kForestShare = 0.8;
constexpr int kScheduleAttempts = 4000;
constexpr int kCountedScheduleAttempts = 200;
constexpr double kFirstScheduleShare = 0.6;
/// For a solve that waits for its first plan, and has no schedule when its time is up.
constexpr int kLateScheduleAttempts = 20;

void runBaseline(GridRun& run)
{
    const GridProblem& problem = run.problem();
    const Options& options = run.options();
    run.startStage(nameOf(options.method));
    run.attempt([&] {
        run.offer(options.method == Method::Mfc ? Circumnavigator(problem).routes(rootedTreeCover(
                                                      problem, run.effort().share(kForestShare).deadline))
                                                : mstcStar(problem, run.graceDeadline()));
        run.strengthenBound();
    });
}

ScheduleLimits scheduleLimitsOf(const Run& run)
{
    const int attempts = run.options().iterations ? kCountedScheduleAttempts : kScheduleAttempts;
    const Punctuality punctuality = run.options().punctualityFor(run.problem().map());
    // Where a team's own search has failed, this is unlikely to succeed, and other trials need the time.
    if (run.stage() == "scheduling" && !run.deadline().expired())
        return {attempts, run.deadline(), run.deadline().share(1 - kFirstTrialShare), punctuality};
    return {attempts, run.deadline(), run.graceDeadline(), punctuality};
}

std::optional<SiteRoutes> scheduled(SiteRun& run, const ScheduleLimits& limits)
{
    return scheduleWithoutConflicts(run.problem(), run.readyToSchedule(run.routes()), run.options().seed,
                                    limits);
}

std::optional<GridRoutes> scheduled(GridRun& run, const ScheduleLimits& given)
{
    const GridProblem& problem = run.problem();
    const bool mayPartition = supportsAll(UnequalSpeeds | Zones, problem.features());
    ScheduleLimits limits = given;
    // The fallback then needs time for its own schedule.
    if (mayPartition && problem.map().bodyWidthInSubcells() > 1 && !run.deadline().expired())
        limits.findUntil = run.deadline().share(kFirstScheduleShare);
    auto routes = scheduleWithoutConflicts(problem, run.routes(), run.options().seed, limits);
    if (routes || !mayPartition)
        return routes;
    run.startStage("partition");
    // Wide robots can still touch across the borders of their grounds, but far less often.
    return scheduleWithoutConflicts(problem, partitionedRoutes(problem), run.options().seed, given);
}

std::string whyNoSchedule(const Run& run)
{
    const Map& map = run.problem().map();
    const double drift = run.options().driftFor(map);
    return fmt::format(
        "no collision-free plan was found: robots of radius {:g} m could not be scheduled past each other; "
        "start them further apart, use fewer, give a smaller ⟨robot-radius⟩{}{}, or allow more time{}",
        map.bodyRadius(), map.vehicle().margin > 0 ? " or ⟨margin⟩" : "",
        drift > 0 ? fmt::format(" or a ⟨drift⟩ below {:g}", drift) : "",
        (run.problem().features() & Batteries) != 0 ? " or endurance" : "");
}

void removeConflicts(auto& run)
{
    ScheduleLimits limits = scheduleLimitsOf(run);
    if (run.stage() != "scheduling")
        run.startStage("scheduling");
    auto routes = scheduled(run, limits);
    if (!routes && run.options().waitsForFirstPlan && run.deadline().expired()) {
        limits.attempts = kLateScheduleAttempts;
        limits.findUntil = Deadline(kInfinity, run.stopToken());
        routes = scheduled(run, limits);
    }
    if (!routes)
        throw NoScheduleError(whyNoSchedule(run));
    const auto same = [](const auto& a, const auto& b) { return a.drivesLike(b); };
    if (!std::equal(routes->begin(), routes->end(), run.routes().begin(), same))
        run.adopt(std::move(*routes));
}

std::optional<MipReport> runMethod(GridRun& run)
{
    const Options& options = run.options();
    if (isMip(options.method)) {
        GridCoverClient client(run);
        return runMipMethod(run, run.problem(), client, run.effort());
    }
    if (!isSearch(options.method))
        runBaseline(run);
    else if (needsSorties(run.problem(), options))
        run.attempt([&] { planGridSorties(run); });
    else
        run.attempt([&] { runSearchMethod(run); });
    return std::nullopt;
}

std::optional<MipReport> runMethod(SiteRun& run)
{
    return runSiteMethod(run);
}

template <typename KindOfRun>
Plan solveWith(const auto& problem, const Options& options, Observer& observer, const std::stop_token& stop)
{
    if (options.collisionFree)
        checkStartsAreDistinct(problem, options.timetable);
    KindOfRun run(problem, options, observer, stop);
    std::optional<MipReport> mip = runMethod(run);
    while (run.tryAgain())
        mip = runMethod(run);
    if (options.collisionFree && run.best())
        run.attempt([&] { removeConflicts(run); });
    return run.finish(std::move(mip), options.collisionFree);
}

} // namespace

Plan solveOnce(const Problem& problem, const Options& options, Observer& observer,
               const std::stop_token& stop)
{
    const Map& map = problem.map();
    const Problem timed = problem.withTurnTime(options.turnTime.value_or(map.kind().usualTurnTime(map)));
    return map.isSite() ? solveWith<SiteRun>(timed, options, observer, stop)
                        : solveWith<GridRun>(GridProblem(timed), options, observer, stop);
}

} // namespace canopy
