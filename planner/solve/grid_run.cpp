#include "planner/solve/grid_run.h"

#include "planner/bounds/lower_bound.h"
#include "planner/bounds/passage_bound.h"
#include "planner/model/validation.h"

namespace canopy {
namespace {

constexpr double kBoundShare = 0.1;
/// What a pass of the passage bound counts for in a counted run.
constexpr double kPassageMovesPerSubcell = 50;
/// On this many sub-cells it takes only a moment.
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
    startSlowBound(
        [&problem = m_grid, subcells](double moves, const Deadline& deadline,
                                      const BackgroundBound::Report& report) {
            raisePassageBound(problem, moves / (kPassageMovesPerSubcell * subcells), deadline, report);
        },
        subcells <= kMostSubcellsAwaited);
}

std::optional<std::string> GridRun::faultOf(const Plan& plan) const
{
    return findFault(plan, m_grid);
}

} // namespace canopy
