#pragma once

#include "planner/model/cover/tree_cover.h"

namespace canopy {

/// The subgraph that a vertex set induces, with its vertices numbered from 0 in the graph's order.
/// It takes time and memory in proportion to the set, not to the graph.
class Subgraph {
public:
    Subgraph(const CoverGraph& graph, VertexSet vertices);

    const CoverGraph& graph() const { return m_graph; }
    int vertexCount() const { return sizeOf(m_vertices); }
    const VertexSet& vertices() const { return m_vertices; }
    /// The graph's number for a member.
    int vertex(int member) const { return m_vertices[member]; }
    /// The member that is this vertex of the graph, or -1.
    int memberOf(int vertex) const;

    struct Edge {
        int tail; ///< On a grid, the west or north member.
        int head;
        int edge; ///< The graph's number for it.
    };
    const std::vector<Edge>& edges() const { return m_edges; }

    bool hasUniformEdges() const { return m_graph.hasUniformEdges(); }

    template <typename Visit>
    void forEachNeighbour(int member, const Visit& visit) const
    {
        m_graph.forEachNeighbour(vertex(member), [&](int near, double weight) {
            if (const int other = memberOf(near); other >= 0)
                visit(other, weight);
        });
    }

private:
    const CoverGraph& m_graph;
    VertexSet m_vertices;
    std::vector<Edge> m_edges;
};

/// A minimum spanning tree of a connected set. Between equal edges, it prefers passages two sub-cells wide.
Tree minimumSpanningTree(const CoverGraph& graph, const VertexSet& set);
TreeCover minimumSpanningTrees(const CoverGraph& graph, const VertexSets& sets);

} // namespace canopy
