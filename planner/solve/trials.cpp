#include "planner/solve/trials.h"

#include "planner/base/errors.h"
#include "planner/model/map_kind.h"
#include "planner/solve/single_run.h"
#include "planner/solve/smaller_team.h"
#include "planner/solve/team_schedule.h"

namespace canopy {
namespace {

/// A collision-free plan keeps part of each battery for giving way. Where that part is large, it can cost a
/// whole sortie that the schedule turns out not to need.
bool reserveMatters(const Problem& problem, const Options& options)
{
    constexpr double kNoticeableShare = 0.04;
    const Map& map = problem.map();
    if (!options.collisionFree || options.givingWayReserve || problem.robotCount() == 1 ||
        needsTeamSearch(map, options))
        return false;
    const double step = problem.costs().typicalPace() * map.kind().stepLength(map) +
                        options.turnTime.value_or(map.kind().usualTurnTime(map));
    return std::ranges::any_of(map.robots, [&](const Robot& robot) {
        return kUsualGivingWayReserve * step > kNoticeableShare * robot.endurance;
    });
}

/// With the usual reserve, and then with smaller ones. The observer hears only of the first run.
Plan solveWithSeveralReserves(const Problem& problem, const Options& options, Observer& observer,
                              const std::stop_token& stop)
{
    constexpr std::array kReserves{kUsualGivingWayReserve, kUsualGivingWayReserve / 3, 0.0};
    const Stopwatch watch;
    const Deadline deadline(options.timeLimit, stop);
    Observer nobody;
    std::optional<Plan> best;
    std::exception_ptr firstFailure;
    for (int trial = 0; trial < sizeOf(kReserves) && (trial == 0 || !deadline.expired()); ++trial) {
        Options own = options;
        // Until there is a schedule, a smaller reserve would only make one harder to find.
        own.givingWayReserve = kReserves.at(best ? trial : 0);
        own.seed += trial;
        own.timeLimit = std::max(deadline.remaining(), kRelativeTolerance) /
                        (firstFailure && !best ? 1 : sizeOf(kReserves) - trial);
        own.waitsForFirstPlan = options.waitsForFirstPlan && !best;
        try {
            Plan plan = solveOnce(problem, own, trial == 0 ? observer : nobody, stop);
            if (best && (!plan.error.empty() || !clearlyLess(plan.coverageTime, best->coverageTime)))
                continue;
            if (best) {
                plan.improvements = std::move(best->improvements);
                plan.improvements.push_back({watch.seconds(), plan.coverageTime, plan.stage});
            }
            best = std::move(plan);
        } catch (const NoPlanError&) {
            firstFailure = firstFailure ? firstFailure : std::current_exception();
        }
    }
    if (!best)
        std::rethrow_exception(firstFailure);
    best->seconds = watch.seconds();
    return std::move(*best);
}

/// Whether robots that cannot step aside, or that stand on their docks to recharge, must sweep over each
/// other's. Not so in a queue, where the dock and the parking places are seldom free.
bool crossesDocks(const Problem& problem, const Options& options)
{
    const Map& map = problem.map();
    if (!options.collisionFree || problem.robotCount() == 1 || options.keepsClearOfDocks || map.hasQueues())
        return false;
    return (problem.features() & Batteries) != 0 ? needsTeamSearch(map, options) : map.vehicle().steers();
}

/// They can do so only while a dock's owner is away, and there may be no order in which all do. Then this
/// plans again, and keeps clear of the docks.
Plan solveAcrossOrRoundDocks(const Problem& problem, const Options& options, Observer& observer,
                             const std::stop_token& stop)
{
    const Deadline deadline(options.timeLimit, stop);
    Options own = options;
    try {
        own.keepsClearOfDocks = false;
        return solveOnce(problem, own, observer, stop);
    } catch (const NoScheduleError&) {
        if (stop.stop_requested() || (deadline.expired() && !options.waitsForFirstPlan))
            throw;
    }
    own.keepsClearOfDocks = true;
    own.timeLimit =
        std::max(deadline.remaining(),
                 options.waitsForFirstPlan ? (1 - kFirstTrialShare) * options.timeLimit : kRelativeTolerance);
    return solveOnce(problem, own, observer, stop);
}

} // namespace

Plan solveInTrials(const Problem& problem, const Options& options, Observer& observer,
                   const std::stop_token& stop)
{
    if (crossesDocks(problem, options))
        return solveAcrossOrRoundDocks(problem, options, observer, stop);
    if (reserveMatters(problem, options))
        return solveWithSeveralReserves(problem, options, observer, stop);
    return solveOnce(problem, options, observer, stop);
}

} // namespace canopy
