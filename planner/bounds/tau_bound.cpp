#include "planner/bounds/tau_bound.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/model/plan.h"

#include <numeric>
#include <set>

namespace canopy {
namespace {

/// The edge weights of a minimum spanning forest, lightest first. No forest of n edges weighs less than the
/// first n.
std::vector<double> lightestForest(const CellGraph& graph)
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

} // namespace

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
    const std::vector<double> weights = lightestForest(graph);
    // All trees together hold a forest with an edge for each vertex that is no root.
    const std::set roots(problem.roots().begin(), problem.roots().end());
    int needed = 0;
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        needed += problem.mustCover(vertex) && !roots.contains(vertex) ? 1 : 0;
    const int robots = problem.robotCount();
    double capacity = 0;
    for (int robot = 0; robot < robots; ++robot)
        capacity += 1 / problem.loadFactor(robot);
    if (weights.empty() || !graph.hasUniformEdges() || problem.features() != 0)
        return std::accumulate(weights.begin(), weights.begin() + needed, 0.0) / capacity;

    double edges = std::ceil(static_cast<double>(needed) / robots);
    // The path round a tree of whole cells drives each of them once, so a slow plan needs a large tree.
    if (!problem.hasPartialCells()) {
        double heaviest = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
            heaviest = std::max(heaviest, graph.weight(vertex));
        const double cells = drivingBound / problem.costs().driving(0, heaviest);
        edges = std::max(edges, std::ceil(cells * (1 - kStatedTolerance)) - 1);
    }
    return edges * weights.front();
}

} // namespace canopy
