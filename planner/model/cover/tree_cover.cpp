#include "planner/model/cover/tree_cover.h"

namespace canopy {

double treeWeight(const CoverGraph& graph, const Tree& tree)
{
    double weight = 0;
    for (const int edge : tree.edges)
        weight += graph.edgeWeight(edge);
    return weight;
}

double makespan(const CoverGraph& graph, const TreeCover& cover)
{
    double heaviest = 0;
    for (const Tree& tree : cover)
        heaviest = std::max(heaviest, treeWeight(graph, tree));
    return heaviest;
}

double setWeight(const CoverGraph& graph, const VertexSet& set)
{
    double weight = 0;
    for (const int vertex : set)
        weight += graph.weight(vertex);
    return weight;
}

double heaviestSet(const CoverGraph& graph, const VertexSets& sets)
{
    double heaviest = 0;
    for (const VertexSet& set : sets)
        heaviest = std::max(heaviest, setWeight(graph, set));
    return heaviest;
}

} // namespace canopy
