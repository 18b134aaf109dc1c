#pragma once

#include "planner/mip/solver_budget.h"
#include "planner/model/grid/grid_problem.h"

#include <functional>

namespace canopy {

/// Whether the passage bound holds for a job and could say more than the others: on a grid that is not huge,
/// where turns take time or the ground is ragged.
bool passagesMatter(const GridProblem& problem);

/// Works on the `PassageRelaxation` for a few passes, or until the budget is spent. `raised` hears of each
/// bound on the way. A large map is done in tiles, which shift from pass to pass. The last pass is CBC's.
/// Unless `mostPasses` is infinite, the clock does not decide which passes are made.
void raisePassageBound(const GridProblem& problem, double mostPasses, SolverBudget budget,
                       const std::function<void(double)>& raised);

} // namespace canopy
