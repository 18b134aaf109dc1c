#include "planner/solve/mip_candidates.h"

#include "planner/base/errors.h"
#include "planner/base/parallel.h"
#include "planner/search/common/load_balance.h"

#include <fmt/format.h>

#include <set>

namespace canopy {
namespace {

/// The paper's parameter search tries these values of α and of β.
constexpr std::array kTrialParameters{0.3, 0.6, 0.9};

[[noreturn]] void refuseModel(const std::string& name, const std::string& variables)
{
    throw InputError(
        fmt::format("the model {} has {} variables, and CBC can take at most {} at once; let it solve "
                    "windows from a warm start, or use the method auto or search instead",
                    name, variables, kLargestCbcModel));
}

} // namespace

std::vector<Candidate> candidatesFor(Run& run, const CoverProblem& problem, const VertexSets& start,
                                     bool usesWindows)
{
    std::vector<Candidate> candidates;
    const Options& options = run.options();
    const auto add = [&](const std::optional<Reduction>& reduction, VertexSets residuals,
                         std::int64_t variables) {
        const char* widened = reduction && !start.empty() ? ", with the start's ground" : "";
        candidates.push_back({reduction,
                              std::move(residuals),
                              {modelName(reduction) + widened, kInfinity, kInfinity, 0, variables}});
    };
    const std::int64_t mostVariables =
        usesWindows ? std::numeric_limits<std::int64_t>::max() : kLargestCbcModel;
    if (options.method == Method::Mip) {
        const std::int64_t variables = modelSize(problem, options.formulation).variables;
        if (variables > mostVariables)
            refuseModel(modelName({}), std::to_string(variables));
        add({}, variables <= kLargestCbcModel ? wholeRegions(problem) : VertexSets(), variables);
        return candidates;
    }
    std::vector<Reduction> reductions;
    if (const auto given = options.reduction())
        reductions.push_back(*given);
    else
        for (const Heuristic heuristic : {Heuristic::Parabolic, Heuristic::Subgraph})
            for (const double parameter : kTrialParameters)
                reductions.push_back({heuristic, parameter});
    // Even if no two robots kept the same vertex, each would bring a variable and an edge with three or
    // more.
    if (const auto fewest =
            std::int64_t{4} * problem.graph().vertexCount() - 3 * std::int64_t{problem.robotCount()};
        fewest > mostVariables)
        refuseModel(modelName(reductions.front()), fmt::format("at least {}", fewest));

    run.startStage("removal");
    const Deadline deadline = run.graceDeadline();
    const RootDistances distances(problem, deadline);
    std::vector<VertexSets> residuals(reductions.size());
    parallelFor(sizeOf(reductions), run.searchSettings().threads, [&](int index, int) {
        residuals[index] = residualGraphs(distances, reductions[index], deadline);
        // The start must be a solution of the model.
        for (int robot = 0; robot < sizeOf(start); ++robot) {
            std::set<int> both(start[robot].begin(), start[robot].end());
            both.insert(residuals[index][robot].begin(), residuals[index][robot].end());
            residuals[index][robot].assign(both.begin(), both.end());
        }
    });
    std::vector<std::int64_t> sizes;
    for (int index = 0; index < sizeOf(reductions); ++index) {
        sizes.push_back(modelSize(problem, options.formulation, &residuals[index]).variables);
        if (sizes.back() <= mostVariables)
            add(reductions[index], std::move(residuals[index]), sizes.back());
    }
    if (const auto smallest = std::min_element(sizes.begin(), sizes.end()); candidates.empty())
        refuseModel(modelName(reductions[smallest - sizes.begin()]), std::to_string(*smallest));
    return candidates;
}

Candidate& mostPromising(std::vector<Candidate>& candidates, bool usesWindows)
{
    Candidate& leader = *std::ranges::min_element(candidates, [](const Candidate& a, const Candidate& b) {
        return Record{a.report.bound, a.report.bestTau}.beats({b.report.bound, b.report.bestTau});
    });
    if (!usesWindows || leader.lightest.empty() || leader.isSolved())
        return leader;
    Candidate* chosen = &leader;
    for (Candidate& other : candidates)
        if (other.report.variables > chosen->report.variables &&
            !clearlyLess(leader.report.bound, other.report.bound) &&
            other.report.bestTau <= kCloseToLeader * leader.report.bestTau)
            chosen = &other;

    return *chosen;
}

} // namespace canopy
