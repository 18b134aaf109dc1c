#include "planner/graph/subgraph.h"

#include "planner/graph/disjoint_sets.h"

namespace canopy {

Subgraph::Subgraph(const CellGraph& graph, VertexSet vertices)
    : m_graph(graph), m_vertices(std::move(vertices)), m_next(m_vertices.size(), {-1, -1, -1, -1})
{
    if (!std::is_sorted(m_vertices.begin(), m_vertices.end()))
        std::sort(m_vertices.begin(), m_vertices.end());
    // Vertices are numbered row by row, so each side's neighbours come in nearly rising order.
    std::array<int, 2> cursors{0, 0};
    for (int member = 0; member < vertexCount(); ++member) {
        for (const Heading side : {East, South}) {
            const int other = graph.next(vertex(member), side);
            if (other < 0)
                continue;
            int& cursor = cursors[side];
            while (cursor > 0 && vertex(cursor) > other)
                --cursor;
            while (cursor + 1 < vertexCount() && vertex(cursor) < other)
                ++cursor;
            if (vertex(cursor) != other)
                continue;
            m_next[member][side] = cursor;
            m_next[cursor][opposite(side)] = member;
            m_edges.push_back({member, cursor, graph.edgeAt(vertex(member), side)});
        }
    }
}

int Subgraph::memberOf(int vertex) const
{
    const auto found = std::lower_bound(m_vertices.begin(), m_vertices.end(), vertex);
    return found != m_vertices.end() && *found == vertex ? static_cast<int>(found - m_vertices.begin()) : -1;
}

Tree minimumSpanningTree(const CellGraph& graph, const VertexSet& set)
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

TreeCover minimumSpanningTrees(const CellGraph& graph, const VertexSets& sets)
{
    TreeCover cover;
    for (const VertexSet& set : sets)
        cover.push_back(minimumSpanningTree(graph, set));
    return cover;
}

} // namespace canopy
