#include "planner/solve/grid_run.h"

#include "planner/bounds/lower_bound.h"
#include "planner/bounds/passage_bound.h"
#include "planner/model/validation.h"

namespace canopy {
namespace {

constexpr double kBoundShare = 0.1;
/// What a pass of the passage bound counts for in a counted run.
constexpr double kPassageMovesPerSubcell = 50;
/// On this many sub-cells it mostly takes only a moment, so every run begins it, and waits for it.
constexpr int kMostSubcellsAwaited = 400;

} // namespace

GridRun::GridRun(const GridProblem& problem, const Options& options, Observer& observer,
                 const std::stop_token& stop)
    : Run(problem, options, observer, stop), m_grid(problem)
{
    raiseBound(quickLowerBound(problem));
}

void GridRun::strengthenBound()
{
    if (isOptimal())
        return;
    attempt([&] { raiseBound(canopy::lowerBound(m_grid, effort().share(kBoundShare).deadline)); });
    if (!options().passageBound || isOptimal() || !passagesMatter(m_grid))
        return;
    const int subcells = m_grid.roadmap().reachableCount();
    const bool isSmall = subcells <= kMostSubcellsAwaited;
    startSlowBound(
        [&problem = m_grid, subcells, isSmall](double moves, const Deadline& deadline,
                                               const BackgroundBound::Report& report) {
            const double passes = isSmall ? kInfinity : moves / (kPassageMovesPerSubcell * subcells);
            raisePassageBound(problem, passes, SolverBudget(deadline, moves), report);
        },
        isSmall && !options().iterations);
}

Fault GridRun::faultOf(const Plan& plan) const
{
    return findFault(plan, m_grid);
}

} // namespace canopy
