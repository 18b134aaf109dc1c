#include "planner/removal/removal.h"

#include "planner/removal/prh.h"
#include "planner/removal/srh.h"

namespace canopy {
namespace {

/// The connectivity check: joins each component of the residual graph to the root by a shortest path from its
/// nearest vertex, and returns the vertices that this gives back.
VertexSet reconnect(const RootDistances& distances, int robot, std::vector<bool>& removed)
{
    const CoverGraph& graph = distances.problem().graph();
    std::vector<bool> joined(graph.vertexCount());
    const auto joinFrom = [&](int start) {
        joined[start] = true;
        for (std::vector<int> open{start}; !open.empty();) {
            const int vertex = open.back();
            open.pop_back();
            graph.forEachNeighbour(vertex, [&](int other, double) {
                if (!removed[other] && !joined[other]) {
                    joined[other] = true;
                    open.push_back(other);
                }
            });
        }
    };
    const int root = distances.problem().root(robot);
    removed[root] = false;
    joinFrom(root);

    VertexSet stranded = distances.ground(robot);
    std::erase_if(stranded, [&](int vertex) { return removed[vertex] || joined[vertex]; });
    std::stable_sort(stranded.begin(), stranded.end(), [&](int a, int b) {
        return distances.distance(robot, a) < distances.distance(robot, b);
    });
    VertexSet restored;
    for (const int nearest : stranded) {
        if (joined[nearest])
            continue;
        for (int vertex = nearest; !joined[vertex]; vertex = distances.towardsRoot(robot, vertex)) {
            if (removed[vertex])
                restored.push_back(vertex);
            removed[vertex] = false;
        }
        joinFrom(nearest);
    }
    return restored;
}

/// The paper's heuristics leave ground to another robot by where it stands, which suits equal robots on even
/// ground. Otherwise that can be more work than its speed allows for, and it then gets only the farthest of
/// it.
void limitToFairShare(const RootDistances& distances, int robot, Exclusion& exclusion)
{
    const CoverProblem& problem = distances.problem();
    const auto workOn = [&](int vertex) {
        return problem.mustCover(vertex) ? problem.graph().weight(vertex) : 0;
    };
    double work = 0;
    for (const int vertex : distances.ground(robot))
        work += workOn(vertex);
    double speed = 0;
    for (const int each : problem.regions()[problem.regionOf(problem.root(robot))].robots)
        speed += 1 / problem.costs().pace(each);
    double share = work / problem.costs().pace(exclusion.other) / speed;
    std::ranges::stable_sort(exclusion.removed, std::greater(),
                             [&](int vertex) { return distances.distance(robot, vertex); });
    exclusion.removed.erase(
        std::ranges::find_if(exclusion.removed, [&](int vertex) { return (share -= workOn(vertex)) < 0; }),
        exclusion.removed.end());
}

} // namespace

InferiorGraph inferiorGraph(const RootDistances& distances, int robot, const Reduction& reduction,
                            const Deadline& deadline)
{
    const CoverProblem& problem = distances.problem();
    const auto exclude = reduction.heuristic == Heuristic::Parabolic ? parabolicRemoval : subgraphRemoval;
    InferiorGraph inferior;
    std::vector<bool> removed(problem.graph().vertexCount());
    for (const int other : problem.regions()[problem.regionOf(problem.root(robot))].robots) {
        if (problem.root(other) == problem.root(robot))
            continue;
        deadline.check();
        inferior.exclusions.push_back(exclude(distances, robot, other, reduction.parameter));
        if (problem.map().isSite() || (problem.features() & (UnequalSpeeds | Zones)) != 0)
            limitToFairShare(distances, robot, inferior.exclusions.back());
        for (const int vertex : inferior.exclusions.back().removed)
            removed[vertex] = true;
    }
    inferior.restored = reconnect(distances, robot, removed);
    for (const int vertex : distances.ground(robot))
        (removed[vertex] ? inferior.removed : inferior.residual).push_back(vertex);
    return inferior;
}

VertexSets residualGraphs(const RootDistances& distances, const Reduction& reduction,
                          const Deadline& deadline)
{
    VertexSets residuals;
    for (int robot = 0; robot < distances.problem().robotCount(); ++robot)
        residuals.push_back(inferiorGraph(distances, robot, reduction, deadline).residual);
    return residuals;
}

VertexSets wholeRegions(const CoverProblem& problem)
{
    const VertexSets regions = problem.regionVertices();
    VertexSets sets;
    for (const int root : problem.roots())
        sets.push_back(regions[problem.regionOf(root)]);
    return sets;
}

} // namespace canopy
