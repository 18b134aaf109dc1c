#include "planner/solve/whole_model.h"

#include "planner/baselines/rooted_tree_cover.h"

namespace canopy {
namespace {

constexpr double kMovesPerCbcNode = 1e4;
/// CBC's figures are trusted up to this share of the τ for which its model was scaled.
constexpr double kCbcTolerance = 1e-6;
/// A proof counts only if the optimum is at least this share of that τ. Otherwise the model is scaled anew.
constexpr double kLeastScaledShare = 0.25;

/// Runs CBC on the model as scaled for a τ of `scaledFor`. Returns whether it proved the lightest cover
/// optimal.
bool proveAtScale(Run& run, const CoverProblem& problem, Candidate& candidate, const Effort& effort,
                  const TakeCover& take, double scaledFor)
{
    MipReport& report = candidate.report;
    const SolverBudget budget(effort.deadline, effort.counted ? effort.moves : kInfinity);
    // The first relaxation takes a pivot for each vertex at the least, and nothing comes of less.
    if (!budget.affords(problem.graph().vertexCount(), static_cast<double>(report.variables)))
        return false;
    const WeightScale scale(problem, scaledFor);
    const double tolerance = kCbcTolerance * scaledFor;
    const auto model = CoverModel::build(problem, candidate.residuals, run.options().formulation,
                                         report.bestTau, effort.deadline, scale);
    const bool whole = model->linear().variables()[CoverModel::kTau].domain == LinearModel::Domain::Integer;
    CbcRequest request{candidate.lightest.empty() ? std::vector<double>() : model->encode(candidate.lightest),
                       budget};
    if (effort.counted)
        request.nodeLimit =
            static_cast<int>(std::min<double>(request.nodeLimit, 1 + effort.moves / kMovesPerCbcNode));
    request.onSolution = [&](std::span<const double> values) {
        if (const auto cover = model->decode(values))
            take(*cover);
    };
    request.isSettled = [&] { return candidate.isSolved(); };
    request.onBound = [&](double value) {
        const double trusted = scale.fromModel(value) - tolerance;
        report.bound = std::max(report.bound,
                                whole ? scale.fromModel(std::ceil(trusted / scale.fromModel(1))) : trusted);
        run.observer().tauChanged(report.bestTau, report.bound);
    };
    const CbcResult result = solveWithCbc(model->linear(), request);
    // The proof counts only if it is about a cover that passed our own check.
    return result.optimal && report.bestTau <= scale.fromModel(result.bound) + tolerance;
}

} // namespace

void branchAndCut(Run& run, const CoverProblem& problem, Candidate& candidate, const Effort& effort,
                  const TakeCover& take)
{
    MipReport& report = candidate.report;
    run.startStage("cbc");
    double scaledFor = candidate.lightest.empty()
                           ? problem.heaviestLoad(minimumSpanningTrees(problem.graph(), candidate.residuals))
                           : report.bestTau;
    while (proveAtScale(run, problem, candidate, effort, take, scaledFor)) {
        if (report.bestTau >= kLeastScaledShare * scaledFor || report.bestTau == 0) {
            report.bound = report.bestTau;
            return;
        }
        scaledFor = report.bestTau;
    }
}

} // namespace canopy
