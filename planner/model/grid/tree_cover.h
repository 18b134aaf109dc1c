#pragma once

#include "planner/model/grid/cell_graph.h"

namespace canopy {

/// Vertices of the terrain graph, each once.
using VertexSet = std::vector<int>;
/// For each robot a connected set that holds its root. Sets may overlap.
using VertexSets = std::vector<VertexSet>;

struct Tree {
    VertexSet vertices;
    std::vector<int> edges;
};

/// For each robot a subtree that holds its root; together they hold every vertex.
using TreeCover = std::vector<Tree>;

/// The sum of a tree's edge weights.
double treeWeight(const CellGraph& graph, const Tree& tree);
/// The paper's τ: the weight of the heaviest tree.
double makespan(const CellGraph& graph, const TreeCover& cover);
/// The sum of a set's vertex weights: on whole cells, the time of a path around any tree that spans it.
double setWeight(const CellGraph& graph, const VertexSet& set);
/// The weight of the heaviest set.
double heaviestSet(const CellGraph& graph, const VertexSets& sets);

} // namespace canopy
