#include "planner/graph/subgraph.h"

#include "planner/graph/disjoint_sets.h"

namespace canopy {

Subgraph::Subgraph(const CoverGraph& graph, VertexSet vertices)
    : m_graph(graph), m_vertices(std::move(vertices))
{
    if (!std::is_sorted(m_vertices.begin(), m_vertices.end()))
        std::sort(m_vertices.begin(), m_vertices.end());
    // Cells are numbered row by row, so a neighbour is mostly the next member, or follows the last one found.
    int guess = 0;
    const auto find = [&](int wanted, int member) {
        if (member + 1 < vertexCount() && vertex(member + 1) == wanted)
            return member + 1;
        const int found = guess < vertexCount() && vertex(guess) == wanted ? guess : memberOf(wanted);
        guess = found >= 0 ? found + 1 : guess;
        return found;
    };
    CoverGraph::LinkBuffer buffer;
    for (int member = 0; member < vertexCount(); ++member) {
        for (const auto [near, edge] : graph.linksOf(vertex(member), buffer))
            if (const int other = graph.tail(edge) != near ? find(near, member) : -1; other >= 0)
                m_edges.push_back({member, other, edge});
    }
}

int Subgraph::memberOf(int vertex) const
{
    const auto found = std::lower_bound(m_vertices.begin(), m_vertices.end(), vertex);
    return found != m_vertices.end() && *found == vertex ? static_cast<int>(found - m_vertices.begin()) : -1;
}

Tree minimumSpanningTree(const CoverGraph& graph, const VertexSet& set)
{
    const Subgraph subgraph(graph, set);
    std::vector<Subgraph::Edge> edges = subgraph.edges();
    const auto rank = [&](int edge) { return std::pair(graph.edgeWeight(edge), !graph.isWideEdge(edge)); };
    const auto lighter = [&](const auto& a, const auto& b) { return rank(a.edge) < rank(b.edge); };
    if (!std::is_sorted(edges.begin(), edges.end(), lighter))
        std::stable_sort(edges.begin(), edges.end(), lighter);
    Tree tree{subgraph.vertices(), {}};
    DisjointSets joined(subgraph.vertexCount());
    for (const auto& edge : edges)
        if (joined.unite(edge.tail, edge.head))
            tree.edges.push_back(edge.edge);
    return tree;
}

TreeCover minimumSpanningTrees(const CoverGraph& graph, const VertexSets& sets)
{
    TreeCover cover;
    for (const VertexSet& set : sets)
        cover.push_back(minimumSpanningTree(graph, set));
    return cover;
}

} // namespace canopy
