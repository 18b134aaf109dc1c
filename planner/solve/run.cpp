#include "planner/solve/run.h"

#include "planner/base/errors.h"
#include "planner/bounds/lower_bound.h"
#include "planner/model/validation.h"

#include <fmt/core.h>

#include <thread>

namespace canopy {
namespace {

constexpr double kMovesPerIteration = 100;
constexpr double kSchedulingShare = 0.15;
constexpr double kBoundShare = 0.1;
constexpr double kGraceSeconds = 0.2;

} // namespace

Run::Run(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop)
    : m_problem(problem), m_options(options), m_observer(observer), m_deadline(options.timeLimit, stop),
      m_lastCall(m_deadline.extended(kGraceSeconds)),
      m_planningDeadline(m_deadline.share(options.collisionFree ? 1 - kSchedulingShare : 1)),
      m_lowerBound(quickLowerBound(problem))
{
    m_observer.lowerBoundRaised(m_lowerBound);
}

SearchSettings Run::searchSettings() const
{
    const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    return {m_options.seed, m_options.threads > 0 ? m_options.threads : cores, m_lowerBound};
}

Effort Run::effort() const
{
    if (m_options.iterations)
        return {m_planningDeadline, kMovesPerIteration * static_cast<double>(*m_options.iterations), true};
    return {m_planningDeadline};
}

void Run::startStage(std::string stage)
{
    m_stage = std::move(stage);
    m_observer.stageStarted(m_stage);
}

void Run::strengthenBound()
{
    if (isOptimal())
        return;
    m_lowerBound = canopy::lowerBound(m_problem, effort().share(kBoundShare).deadline);
    m_observer.lowerBoundRaised(m_lowerBound);
}

const Routes& Run::routes() const
{
    static const Routes none;
    return m_best ? m_best->routes : none;
}

void Run::offer(Routes routes)
{
    if (isBetter(routes, this->routes()))
        adopt(std::move(routes));
}

void Run::adopt(Routes routes)
{
    auto plan = std::make_shared<Plan>(
        Plan{m_problem.sharedMap(), std::move(routes), nameOf(m_options.method), m_stage});
    plan->coverageTime = coverageTime(plan->routes);
    plan->lowerBound = m_lowerBound;
    plan->unreachableSubcells = m_problem.unreachableSubcells();
    plan->turnTime = m_problem.costs().turnTime();
    if (const auto fault = findFault(*plan, m_problem))
        throw std::logic_error(fmt::format("stage {} made an invalid plan: {}", m_stage, *fault));
    plan->seconds = m_watch.seconds();
    if (m_best)
        plan->improvements = m_best->improvements;
    plan->improvements.push_back({plan->seconds, plan->coverageTime, m_stage});
    m_best = std::move(plan);
    m_observer.planImproved(m_best);
}

Plan Run::finish() const
{
    if (!m_best && m_deadline.cancelled())
        throw NoPlanError("stopped before any plan was found");
    if (!m_best)
        throw NoPlanError(
            isMip(m_options.method) && m_options.warmStart == WarmStart::None
                ? "no plan was found within the limit: CBC seldom finds one from cold, so use a warm "
                  "start or allow more time"
                : "no plan was found within the limit: allow more time");
    Plan plan = *m_best;
    plan.lowerBound = isOptimal() ? plan.coverageTime : m_lowerBound;
    plan.seconds = m_watch.seconds();
    return plan;
}

} // namespace canopy
