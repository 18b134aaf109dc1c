#pragma once

#include "planner/base/numbers.h"
#include "planner/model/grid/reach.h"

namespace canopy {

/// The terrain graph G, over reachable ground.
///
/// A vertex is a cell, or in general a side-connected group of a cell's free sub-cells: two sub-cells that
/// touch only diagonally are two vertices. So a vertex has at most one neighbour on each side.
/// Edge 2v leads east from vertex v and edge 2v + 1 south; numbers without an edge are unused.
class CellGraph {
public:
    CellGraph(const Terrain& terrain, const SubcellMask& reachable);

    int vertexCount() const { return sizeOf(m_vertices); }
    const std::vector<int>& edges() const { return m_edges; }

    Cell cell(int vertex) const { return m_vertices[vertex].cell; }
    /// Bit c is set where the vertex holds corner c of its cell.
    unsigned corners(int vertex) const { return m_vertices[vertex].corners; }
    bool isWhole(int vertex) const { return corners(vertex) == 15; }
    /// The sum of the vertex's sub-cell weights.
    double weight(int vertex) const { return m_vertices[vertex].weight; }
    /// The vertex that holds a reachable sub-cell.
    int vertexAt(Subcell at) const;

    /// The neighbour on that side, or -1.
    int next(int vertex, Heading side) const { return m_vertices[vertex].next[side]; }
    int degree(int vertex) const;
    /// Whether the passage on that side is two sub-cells wide.
    bool isWide(int vertex, Heading side) const { return (m_vertices[vertex].wide & bitOf(side)) != 0; }

    bool isWideEdge(int edge) const { return isWide(tail(edge), heading(edge)); }

    int edgeAt(int vertex, Heading side) const
    {
        return side <= South ? 2 * vertex + side : 2 * next(vertex, side) + opposite(side);
    }
    int edgeBetween(int a, int b) const { return edgeAt(a, headingOf(cell(a), cell(b))); }
    static int tail(int edge) { return edge / 2; }
    static Heading heading(int edge) { return static_cast<Heading>(edge % 2); }
    int head(int edge) const { return next(tail(edge), heading(edge)); }
    CellEdge cells(int edge) const { return {cell(tail(edge)), cell(head(edge))}; }
    double edgeWeight(int edge) const { return m_edgeWeights[edge]; }
    bool hasUniformEdges() const { return m_uniformEdges; }

    /// Calls `visit(neighbour, edge weight)`.
    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        for (const Heading side : kHeadings)
            if (const int other = next(vertex, side); other >= 0)
                visit(other, edgeWeight(edgeAt(vertex, side)));
    }

private:
    struct Vertex {
        Cell cell;
        std::array<int, 4> next{-1, -1, -1, -1};
        double weight = 0;
        std::uint8_t corners = 0;
        std::uint8_t wide = 0;
    };

    void addVertices(const Terrain& terrain, const SubcellMask& reachable, Cell cell);
    void connect(const Terrain& terrain, int vertex, Heading side);

    int m_width;
    std::vector<Vertex> m_vertices;
    std::vector<int> m_firstInCell;
    std::vector<int> m_edges;
    std::vector<double> m_edgeWeights;
    bool m_uniformEdges = true;
};

} // namespace canopy
