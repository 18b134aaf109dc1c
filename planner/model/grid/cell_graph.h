#pragma once

#include "planner/base/numbers.h"
#include "planner/model/cover/cover_graph.h"
#include "planner/model/grid/reach.h"

namespace canopy {

/// The terrain graph G, over reachable ground.
///
/// A vertex is a cell, or in general a side-connected group of a cell's free sub-cells: two sub-cells that
/// touch only diagonally are two vertices. So a vertex has at most one neighbour on each side.
/// Edge 2v leads east from vertex v and edge 2v + 1 south; numbers without an edge are unused.
class CellGraph final : public CoverGraph {
public:
    CellGraph(const Terrain& terrain, const SubcellMask& reachable);

    int vertexCount() const override { return sizeOf(m_vertices); }

    Cell cell(int vertex) const { return m_vertices[vertex].cell; }
    /// Bit c is set where the vertex holds corner c of its cell.
    unsigned corners(int vertex) const { return m_vertices[vertex].corners; }
    bool isWhole(int vertex) const { return corners(vertex) == 15; }
    /// The sum of its sub-cells' weights; see `Terrain::typicalWeight`.
    double weight(int vertex) const override { return m_vertices[vertex].weight; }
    Position position(int vertex) const override
    {
        return {static_cast<double>(cell(vertex).x), static_cast<double>(cell(vertex).y)};
    }
    bool isBoundary(int vertex) const override { return degree(vertex) < sizeOf(kHeadings); }
    std::span<const Link> linksOf(int vertex, LinkBuffer& buffer) const override;
    std::string vertexName(int vertex) const override;
    std::string wayName(int edge, bool fromTail) const override;
    /// The vertex that holds a reachable sub-cell.
    int vertexAt(Subcell at) const;

    /// The neighbour on that side, or -1.
    int next(int vertex, Heading side) const { return m_vertices[vertex].next[side]; }

    /// Whether the passage on that side is two sub-cells wide.
    bool isWide(int vertex, Heading side) const { return (m_vertices[vertex].wide & bitOf(side)) != 0; }

    bool isWideEdge(int edge) const override { return isWide(tail(edge), heading(edge)); }

    int edgeAt(int vertex, Heading side) const
    {
        return side <= South ? 2 * vertex + side : 2 * next(vertex, side) + opposite(side);
    }
    int tail(int edge) const override { return edge / 2; }
    static Heading heading(int edge) { return static_cast<Heading>(edge % 2); }
    int head(int edge) const override { return next(tail(edge), heading(edge)); }
    CellEdge cells(int edge) const { return {cell(tail(edge)), cell(head(edge))}; }
    /// The same as the general one, but quicker.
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
};

} // namespace canopy
