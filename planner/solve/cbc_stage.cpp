#include "planner/solve/cbc_stage.h"

#include "planner/mip/cbc_solver.h"
#include "planner/removal/removal.h"

namespace canopy {
namespace {

/// CBC gets its turn only on models whose relaxation it solves in a fraction of a second.
constexpr std::int64_t kLargestAutoModel = 4000;
constexpr double kAutoCbcShare = 0.06;
constexpr int kAutoCbcCountedNodes = 20;

} // namespace

void improveWithCbc(Run& run, VertexSets& sets, const Effort& remaining, const CellSearch::Listener& improved)
{
    const Problem& problem = run.problem();
    if (std::int64_t{5} * problem.graph().vertexCount() > kLargestAutoModel)
        return;
    const Effort effort = remaining.share(kAutoCbcShare);
    const RootDistances distances(problem, effort.deadline);
    const TreeCover start = minimumSpanningTrees(problem.graph(), sets);
    std::unique_ptr<CoverModel> model;
    Reduction chosen;
    for (const Reduction reduction : {Reduction{Heuristic::Parabolic, run.options().alpha},
                                      Reduction{Heuristic::Subgraph, run.options().beta}}) {
        VertexSets residuals = residualGraphs(distances, reduction, effort.deadline);
        for (int robot = 0; robot < problem.robotCount(); ++robot) {
            VertexSet widened;
            std::set_union(residuals[robot].begin(), residuals[robot].end(), start[robot].vertices.begin(),
                           start[robot].vertices.end(), std::back_inserter(widened));
            residuals[robot] = std::move(widened);
        }
        const double tau = makespan(problem.graph(), start);
        auto built = CoverModel::build(problem, residuals, run.options().formulation, tau, effort.deadline,
                                       WeightScale(problem, tau));
        if (!model || built->linear().variables().size() < model->linear().variables().size()) {
            model = std::move(built);
            chosen = reduction;
        }
    }
    if (sizeOf(model->linear().variables()) > kLargestAutoModel)
        return;

    run.startStage(nameOf(chosen.heuristic == Heuristic::Parabolic ? Method::MipPrh : Method::MipSrh));
    CbcRequest request{model->encode(start), effort.deadline};
    if (effort.counted)
        request.nodeLimit = kAutoCbcCountedNodes;
    request.onSolution = [&](std::span<const double> values) {
        VertexSets found;
        for (Tree& tree : model->decode(values).value_or(start))
            found.push_back(std::move(tree.vertices));
        if (clearlyLess(heaviestSet(problem.graph(), found), heaviestSet(problem.graph(), sets))) {
            sets = std::move(found);
            improved(sets);
        }
    };
    solveWithCbc(model->linear(), request);
}

} // namespace canopy
