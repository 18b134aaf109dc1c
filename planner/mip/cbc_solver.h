#pragma once

#include "planner/mip/linear_model.h"
#include "planner/mip/solver_budget.h"

#include <functional>

namespace canopy {

/// Above this many variables CBC does not finish the first relaxation in useful time, and cannot be stopped
/// promptly while it prepares it.
inline constexpr std::int64_t kLargestCbcModel = 250'000;

struct CbcRequest {
    std::vector<double> start{}; ///< A feasible solution, or empty.
    SolverBudget budget{};
    int nodeLimit = std::numeric_limits<int>::max();
    /// For a small model of which many are solved: no cuts and no strong branching.
    bool quick = false;
    /// Called with each new incumbent. CBC's word on feasibility is not final: check the values.
    std::function<void(std::span<const double>)> onSolution{};
    /// Called whenever the bound on the objective rises.
    std::function<void(double)> onBound{};
    /// Once this says so, the search ends: the caller knows that nothing better can be found.
    std::function<bool()> isSettled{};
};

struct CbcResult {
    bool optimal = false;
    bool startAccepted = false; ///< False too if the budget was spent before CBC could judge it.
    double bound = 0;
};

/// The model must be scaled so that its coefficients are not far from 1; see `WeightScale`.
/// Branch and cut through `CbcModel`, on the calling thread. Calls of this function and of those
/// below may run at once, and give what they would give alone.
CbcResult solveWithCbc(const LinearModel& model, const CbcRequest& request);

/// A row that is added to a relaxation: the sum of these variables is at least `least`.
struct Cut {
    std::vector<int> variables;
    double least;
};
/// Given an optimum of a relaxation, returns cuts that it violates. With none, the solve is over. It may be
/// empty.
using Separator = std::function<std::vector<Cut>(std::span<const double>)>;

/// The dual value of each row at the optimum of the model's relaxation, by Clp's dual simplex. Those of the
/// separator's cuts follow, in the order in which it gave them. If the budget runs out among the cuts, they
/// are those of the last optimum, and 0 for the cuts since. Empty if Clp finds no optimum. Throws
/// `Interrupted` if the budget runs out before the first.
std::vector<double> rowPrices(const LinearModel& model, const Separator& separator, SolverBudget& budget);

/// A bound on the objective of a small model, from the separator's cuts and then CBC's own, without
/// branching. If the budget runs out, it is what had been proved by then, or 0.
double rootBound(const LinearModel& model, const Separator& separator, SolverBudget& budget);

} // namespace canopy
