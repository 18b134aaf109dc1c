#pragma once

#include "planner/model/grid/tree_cover.h"

namespace canopy {

/// The subgraph that a vertex set induces, with its vertices numbered from 0 in the graph's order.
/// It takes time and memory in proportion to the set, not to the graph.
class Subgraph {
public:
    Subgraph(const CellGraph& graph, VertexSet vertices);

    const CellGraph& graph() const { return m_graph; }
    int vertexCount() const { return sizeOf(m_vertices); }
    const VertexSet& vertices() const { return m_vertices; }
    /// The graph's number for a member.
    int vertex(int member) const { return m_vertices[member]; }
    /// The member that is this vertex of the graph, or -1.
    int memberOf(int vertex) const;
    /// The member on that side, or -1.
    int next(int member, Heading side) const { return m_next[member][side]; }

    struct Edge {
        int tail; ///< The west or north member.
        int head;
        int edge; ///< The graph's number for it.
    };
    const std::vector<Edge>& edges() const { return m_edges; }

    bool hasUniformEdges() const { return m_graph.hasUniformEdges(); }

    template <typename Visit>
    void forEachNeighbour(int member, const Visit& visit) const
    {
        for (const Heading side : kHeadings)
            if (const int other = next(member, side); other >= 0)
                visit(other, m_graph.edgeWeight(m_graph.edgeAt(vertex(member), side)));
    }

private:
    const CellGraph& m_graph;
    VertexSet m_vertices;
    std::vector<std::array<int, 4>> m_next;
    std::vector<Edge> m_edges;
};

/// A minimum spanning tree of a connected set. Between equal edges, it prefers passages two sub-cells wide.
Tree minimumSpanningTree(const CellGraph& graph, const VertexSet& set);
TreeCover minimumSpanningTrees(const CellGraph& graph, const VertexSets& sets);

} // namespace canopy
