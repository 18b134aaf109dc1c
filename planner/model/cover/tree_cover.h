#pragma once

#include "planner/model/cover/cover_graph.h"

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
double treeWeight(const CoverGraph& graph, const Tree& tree);
/// The paper's τ: the weight of the heaviest tree.
double makespan(const CoverGraph& graph, const TreeCover& cover);
/// The sum of a set's vertex weights: on whole cells, the time of a path around any tree that spans it.
double setWeight(const CoverGraph& graph, const VertexSet& set);
/// The weight of the heaviest set.
double heaviestSet(const CoverGraph& graph, const VertexSets& sets);

} // namespace canopy
