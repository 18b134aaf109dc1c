#include "planner/solve/run.h"

#include "planner/base/errors.h"

#include <fmt/format.h>

#include <thread>

namespace canopy {
namespace {

constexpr double kSchedulingShare = 0.15;
constexpr double kSchedulingShareAlone = 0.02;
/// Robots that recharge meet at their docks again and again, and take more attempts to schedule.
constexpr double kSchedulingShareWithBatteries = 0.35;

/// A slow bound's share of the time when the solve waits for it, and when it runs beside the solve.
constexpr double kAwaitedBoundShare = 0.2;
constexpr double kBackgroundBoundShare = 0.6;

constexpr double kGraceSeconds = 0.2;

} // namespace

Run::Run(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop)
    : m_problem(problem), m_options(options), m_observer(observer), m_stop(stop),
      m_timeLimit(options.timeLimit),
      m_waitsForFirstPlan(std::make_shared<std::atomic<bool>>(options.waitsForFirstPlan))
{
    setDeadlines();
}

void Run::setDeadlines()
{
    m_deadline = Deadline(m_timeLimit, m_stop);
    m_graceDeadline = m_deadline.extended(kGraceSeconds).heldBy(m_waitsForFirstPlan);
    const bool isAlone = m_problem.robotCount() == 1;
    const double scheduling = isAlone                                   ? kSchedulingShareAlone
                              : (m_problem.features() & Batteries) != 0 ? kSchedulingShareWithBatteries
                                                                        : kSchedulingShare;
    m_planningDeadline = m_deadline.share(m_options.collisionFree ? 1 - scheduling : 1);
}

bool Run::tryAgain()
{
    if (!waitsForFirstPlan() || m_deadline.cancelled() || m_options.iterations || m_timeLimit == kInfinity)
        return false;
    endSlowBound();
    m_timeLimit *= 2;
    setDeadlines();
    return true;
}

SearchSettings Run::searchSettings() const
{
    const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    return {m_options.seed, m_options.threads > 0 ? m_options.threads : cores, m_drivingBound};
}

Effort Run::effort()
{
    if (m_options.iterations)
        return {m_planningDeadline, kMovesPerIteration * static_cast<double>(*m_options.iterations), true};
    return {.deadline = m_planningDeadline, .afterRound = [this] { collectSlowBound(); }};
}

void Run::startStage(std::string stage)
{
    collectSlowBound();
    m_stage = std::move(stage);
    m_observer.stageStarted(m_stage);
}

void Run::startSlowBound(const SlowBound& work, bool isQuick)
{
    attempt([&] {
        const bool isBaseline = !isSearch(m_options.method) && !isMip(m_options.method);
        if (isQuick || isBaseline || m_options.iterations || searchSettings().threads == 1) {
            const Effort share = effort().share(kAwaitedBoundShare);
            return work(isQuick || !share.counted ? kInfinity : share.moves, share.deadline,
                        [&](double bound) { raiseStatedBound(bound); });
        }
        m_slowBound.emplace([work, seconds = kBackgroundBoundShare * m_planningDeadline.remaining()](
                                const std::stop_token& stop, const BackgroundBound::Report& report) {
            work(kInfinity, Deadline(seconds, stop), report);
        });
    });
}

void Run::endSlowBound()
{
    if (m_slowBound)
        attempt([&] { m_slowBound->finish(); });
    collectSlowBound();
    m_slowBound.reset();
}

void Run::collectSlowBound()
{
    if (m_slowBound)
        raiseStatedBound(m_slowBound->value());
}

void Run::raiseBound(double bound)
{
    if (!m_boundWithdrawn)
        m_drivingBound = std::max(m_drivingBound, bound);
    raiseStatedBound(bound);
}

void Run::raiseStatedBound(double bound)
{
    if (m_boundWithdrawn || bound <= m_lowerBound)
        return;
    m_lowerBound = bound;
    if (m_best)
        withdrawBoundIfAbove(m_best->coverageTime);
    if (!m_boundWithdrawn)
        m_observer.lowerBoundRaised(m_lowerBound);
}

void Run::withdrawBoundIfAbove(double time)
{
    if (!clearlyLess(time, m_lowerBound))
        return;
    noteError(
        fmt::format("the lower bound {} is above a valid plan of {}, so it is false and has been withdrawn",
                    m_lowerBound, time));
    m_boundWithdrawn = true;
    m_lowerBound = 0;
    m_drivingBound = 0;
    m_observer.lowerBoundRaised(m_lowerBound);
}

void Run::attempt(const std::function<void()>& work)
{
    try {
        work();
    } catch (const Interrupted&) {
        return;
    } catch (const NoPlanError&) {
        throw;
    } catch (const std::exception& error) {
        if (!m_best)
            throw;
        noteError(fmt::format("the stage {} failed: {}", m_stage,
                              dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory"
                                                                                     : error.what()));
    }
}

void Run::noteError(const std::string& message)
{
    if (m_error.empty())
        m_error = message;
}

void Run::offer(Routes routes)
{
    const auto beatsBest = [&]<typename Kind>(const Kind& offered) {
        return !offered.empty() && (!m_best || isBetter(offered, std::get<Kind>(m_best->routes)));
    };
    if (std::visit(beatsBest, routes))
        adopt(std::move(routes));
}

void Run::adopt(Routes routes)
{
    auto plan = std::make_shared<Plan>(
        Plan{m_problem.sharedMap(), std::move(routes), nameOf(m_options.method), m_stage});
    plan->coverageTime = coverageTime(plan->routes);

    plan->turnTime = m_problem.costs().rotationTime();
    stateCoverage(*plan);
    if (const auto fault = faultOf(*plan))
        throw std::logic_error("it made an invalid plan: " + fault->text);
    withdrawBoundIfAbove(plan->coverageTime);
    plan->lowerBound = m_lowerBound;
    plan->seconds = m_watch.seconds();
    if (m_best)
        plan->improvements = m_best->improvements;
    plan->improvements.push_back({plan->seconds, plan->coverageTime, m_stage});
    m_best = std::move(plan);
    *m_waitsForFirstPlan = false;
    m_observer.planImproved(m_best);
}

std::string Run::whyNoPlan() const
{
    if (m_deadline.cancelled())
        return "stopped before any plan was found";
    const bool cold = isMip(m_options.method) && m_options.warmStart == WarmStart::None;
    return fmt::format("no plan was found within the limit: {}allow more {}",
                       cold ? "CBC seldom finds one from cold, so use a warm start or " : "",
                       ranOutOfIterations() ? "iterations" : "time");
}

Plan Run::finish(std::optional<MipReport> mip, bool collisionFree)
{
    if (!m_best)
        throw NoPlanError(whyNoPlan());
    endSlowBound();
    Plan plan = *m_best;
    // The two are equal but for rounding, since a bound that is clearly higher has been withdrawn.
    plan.lowerBound = isOptimal() ? plan.coverageTime : m_lowerBound;
    plan.mip = std::move(mip);
    if (collisionFree)
        plan.claimSchedule(m_options.punctualityFor(m_problem.map()));
    attempt([&] { complete(plan); });
    if (const auto fault = faultOf(plan)) {
        noteError("what was to be claimed of the plan is false, and has been left out: " + fault->text);
        plan.mip.reset();
        plan.withdrawSchedule();
    }
    plan.error = m_error;
    plan.seconds = m_watch.seconds();
    return plan;
}

} // namespace canopy
