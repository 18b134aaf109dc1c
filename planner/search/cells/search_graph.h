#pragma once

#include "planner/model/cover/tree_cover.h"
#include "planner/model/grid/grid_problem.h"

#include <span>

namespace canopy {

/// The graph on which cells are annealed: the terrain graph, or a coarser one whose vertices are blocks of
/// cells.
struct SearchGraph {
    struct Arc {
        int to;
        std::uint16_t border; ///< How many cell sides the two vertices share.
        Heading side;         ///< Meaningful between single cells only.
    };

    std::vector<int> firstArc{0};
    std::vector<Arc> arcs;
    std::vector<double> weights;
    std::vector<Cell> blocks; ///< Each vertex's place, in blocks of `blockSide` cells.
    std::vector<int> roots;
    const CostModel* costs = nullptr; ///< The problem's.
    int blockSide = 1;
    double meanCellWeight = 1;

    int vertexCount() const { return sizeOf(weights); }
    /// The time that a typical robot takes for a typical full block. Temperatures and costs are multiples of
    /// it.
    double unit() const { return costs->typicalPace() * meanCellWeight * blockSide * blockSide; }
    /// The time that a vertex adds to a robot's path round its tree.
    double load(int vertex, int robot) const { return costs->driving(robot, weights[vertex]); }
    /// The largest of the sets' loads.
    double slowestOf(const VertexSets& sets) const;
    std::vector<double> loadsOf(const VertexSets& sets) const;
    std::span<const Arc> arcsOf(int vertex) const
    {
        return {arcs.data() + firstArc[vertex], arcs.data() + firstArc[vertex + 1]};
    }
};

/// The problem must outlive the graph.
SearchGraph searchGraph(const GridProblem& problem);

/// A graph with blocks twice as wide. Only connected vertices with the same owners merge, so the sets carry
/// over.
struct Coarsening {
    SearchGraph graph;
    std::vector<int> coarseOf; ///< By fine vertex.

    Coarsening(const SearchGraph& fine, const VertexSets& sets);
    VertexSets coarsened(const VertexSets& fineSets) const;
    VertexSets refined(const VertexSets& coarseSets) const;
};

} // namespace canopy
