#pragma once

#include "planner/graph/subgraph.h"
#include "planner/model/grid/cell_graph.h"

namespace canopy {

/// A subgraph of a grid's cells, whose members know their neighbours by side.
class CellSubgraph : public Subgraph {
public:
    CellSubgraph(const CellGraph& graph, VertexSet vertices)
        : Subgraph(graph, std::move(vertices)), m_cells(graph), m_next(vertexCount(), {-1, -1, -1, -1})
    {
        for (const Edge& edge : edges()) {
            m_next[edge.tail][CellGraph::heading(edge.edge)] = edge.head;
            m_next[edge.head][opposite(CellGraph::heading(edge.edge))] = edge.tail;
        }
    }

    const CellGraph& graph() const { return m_cells; }
    /// The member on that side, or -1.
    int next(int member, Heading side) const { return m_next[member][side]; }

private:
    const CellGraph& m_cells;
    std::vector<std::array<int, 4>> m_next;
};

} // namespace canopy
