#include "planner/search/cells/search_graph.h"

#include "planner/base/random.h"
#include "planner/graph/disjoint_sets.h"

namespace canopy {
namespace {

/// The fine vertices of each coarse one, as chains in rising order.
struct Members {
    std::vector<int> first;
    std::vector<int> next;

    Members(const std::vector<int>& coarseOf, int coarseCount) : first(coarseCount, -1), next(coarseOf.size())
    {
        for (int vertex = sizeOf(coarseOf) - 1; vertex >= 0; --vertex)
            next[vertex] = std::exchange(first[coarseOf[vertex]], vertex);
    }
};

} // namespace

std::vector<double> SearchGraph::loadsOf(const VertexSets& sets) const
{
    std::vector<double> loads(sets.size());
    for (int robot = 0; robot < sizeOf(sets); ++robot)
        for (const int vertex : sets[robot])
            loads[robot] += load(vertex, robot);
    return loads;
}

double SearchGraph::slowestOf(const VertexSets& sets) const
{
    const std::vector<double> loads = loadsOf(sets);
    return *std::max_element(loads.begin(), loads.end());
}

SearchGraph searchGraph(const GridProblem& problem)
{
    const CellGraph& cells = problem.graph();
    SearchGraph graph;
    graph.arcs.reserve(2 * cells.edges().size());
    for (int vertex = 0; vertex < cells.vertexCount(); ++vertex) {
        for (const Heading side : kHeadings)
            if (const int other = cells.next(vertex, side); other >= 0)
                graph.arcs.push_back({other, 1, side});
        graph.firstArc.push_back(sizeOf(graph.arcs));
        graph.weights.push_back(cells.weight(vertex));
        graph.blocks.push_back(cells.cell(vertex));
    }
    graph.roots = problem.roots();
    graph.costs = &problem.costs();
    graph.meanCellWeight = 4 * problem.roadmap().meanWeight();
    return graph;
}

Coarsening::Coarsening(const SearchGraph& fine, const VertexSets& sets) : coarseOf(fine.vertexCount())
{
    std::vector<std::uint64_t> owners(fine.vertexCount()); // A hash of each vertex's robots.
    Random keys(0);
    for (const VertexSet& set : sets) {
        const std::uint64_t key = keys.next();
        for (const int vertex : set)
            owners[vertex] ^= key;
    }
    const auto blockOf = [&](int vertex) {
        return Cell{fine.blocks[vertex].x / 2, fine.blocks[vertex].y / 2};
    };
    DisjointSets merged(fine.vertexCount());
    for (int vertex = 0; vertex < fine.vertexCount(); ++vertex)
        for (const auto& arc : fine.arcsOf(vertex))
            if (arc.to > vertex && owners[arc.to] == owners[vertex] && blockOf(arc.to) == blockOf(vertex))
                merged.unite(vertex, arc.to);

    for (int vertex = 0; vertex < fine.vertexCount(); ++vertex) {
        const int first = merged.find(vertex);
        coarseOf[vertex] = first == vertex ? graph.vertexCount() : coarseOf[first];
        if (first == vertex) {
            graph.weights.push_back(0);
            graph.blocks.push_back(blockOf(vertex));
        }
        graph.weights[coarseOf[vertex]] += fine.weights[vertex];
    }
    const Members members(coarseOf, graph.vertexCount());
    for (int coarse = 0; coarse < graph.vertexCount(); ++coarse) {
        for (int vertex = members.first[coarse]; vertex >= 0; vertex = members.next[vertex]) {
            for (const auto& arc : fine.arcsOf(vertex)) {
                const int to = coarseOf[arc.to];
                if (to == coarse)
                    continue;
                const auto known = std::find_if(graph.arcs.begin() + graph.firstArc.back(), graph.arcs.end(),
                                                [&](const auto& other) { return other.to == to; });
                if (known == graph.arcs.end())
                    graph.arcs.push_back({to, arc.border, arc.side});
                else
                    known->border += arc.border;
            }
        }
        graph.firstArc.push_back(sizeOf(graph.arcs));
    }
    for (const int root : fine.roots)
        graph.roots.push_back(coarseOf[root]);
    graph.costs = fine.costs;
    graph.blockSide = 2 * fine.blockSide;
    graph.meanCellWeight = fine.meanCellWeight;
}

VertexSets Coarsening::coarsened(const VertexSets& fineSets) const
{
    VertexSets sets(fineSets.size());
    std::vector<int> lastRobot(graph.vertexCount(), -1);
    for (int robot = 0; robot < sizeOf(sets); ++robot)
        for (const int vertex : fineSets[robot])
            if (std::exchange(lastRobot[coarseOf[vertex]], robot) != robot)
                sets[robot].push_back(coarseOf[vertex]);
    return sets;
}

VertexSets Coarsening::refined(const VertexSets& coarseSets) const
{
    const Members members(coarseOf, graph.vertexCount());
    VertexSets sets(coarseSets.size());
    for (int robot = 0; robot < sizeOf(sets); ++robot)
        for (const int coarse : coarseSets[robot])
            for (int vertex = members.first[coarse]; vertex >= 0; vertex = members.next[vertex])
                sets[robot].push_back(vertex);
    return sets;
}

} // namespace canopy
