#include "planner/bounds/tau_bound.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/model/plan.h"

#include <numeric>
#include <set>

namespace canopy {
namespace {

/// The edge weights of a minimum spanning forest, lightest first. No forest of n edges weighs less than the
/// first n.
std::vector<double> lightestForest(const CoverGraph& graph)
{
    std::vector<int> edges = graph.edges();
    std::ranges::sort(edges, {}, [&](int edge) { return graph.edgeWeight(edge); });
    DisjointSets joined(graph.vertexCount());
    std::vector<double> weights;
    for (const int edge : edges)
        if (joined.unite(graph.tail(edge), graph.head(edge)))
            weights.push_back(graph.edgeWeight(edge));
    return weights;
}

/// All trees together hold a forest with an edge for each vertex that is no root.
int edgesNeeded(const CoverProblem& problem)
{
    const std::set roots(problem.roots().begin(), problem.roots().end());
    int needed = 0;
    for (int vertex = 0; vertex < problem.graph().vertexCount(); ++vertex)
        needed += problem.mustCover(vertex) && !roots.contains(vertex) ? 1 : 0;
    return needed;
}

} // namespace

double forestBound(const CoverProblem& problem)
{
    const std::vector<double> weights = lightestForest(problem.graph());
    double capacity = 0;
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        capacity += 1 / problem.loadFactor(robot);
    return std::accumulate(weights.begin(), weights.begin() + edgesNeeded(problem), 0.0) / capacity;
}

std::optional<double> roundedUpToWholeCells(const GridProblem& problem, double time)
{
    if (!problem.roadmap().hasUniformEdges() || problem.hasPartialCells() ||
        (problem.features() & (UnequalSpeeds | Zones)) != 0)
        return std::nullopt;
    const double cell = problem.costs().driving(0, problem.graph().weight(0));
    return cell * std::ceil(time / cell * (1 - kRelativeTolerance));
}

double tauBound(const GridProblem& problem, double drivingBound)
{
    const CellGraph& graph = problem.graph();
    if (graph.edges().empty() || !graph.hasUniformEdges() || problem.features() != 0)
        return forestBound(problem);

    double edges = std::ceil(static_cast<double>(edgesNeeded(problem)) / problem.robotCount());
    // The path round a tree of whole cells drives each of them once, so a slow plan needs a large tree.
    if (!problem.hasPartialCells() && !problem.terrain().hasStepWeights()) {
        double heaviest = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
            heaviest = std::max(heaviest, graph.weight(vertex));
        const double cells = drivingBound / problem.costs().driving(0, heaviest);
        edges = std::max(edges, std::ceil(cells * (1 - kStatedTolerance)) - 1);
    }
    return edges * graph.edgeWeight(graph.edges().front());
}

} // namespace canopy
