#include "planner/model/grid/cell_graph.h"

#include <bit>

namespace canopy {

CellGraph::CellGraph(const Terrain& terrain, const SubcellMask& reachable) : m_width(terrain.width())
{
    const int cellCount = terrain.width() * terrain.height();
    m_vertices.reserve(cellCount);
    m_firstInCell.reserve(cellCount);
    for (int y = 0; y < terrain.height(); ++y)
        for (int x = 0; x < terrain.width(); ++x)
            addVertices(terrain, reachable, {x, y});
    reserveEdgeNumbers(2 * vertexCount());
    for (int vertex = 0; vertex < vertexCount(); ++vertex)
        for (const Heading side : {East, South})
            connect(terrain, vertex, side);
}

void CellGraph::addVertices(const Terrain& terrain, const SubcellMask& reachable, Cell cell)
{
    m_firstInCell.push_back(vertexCount());
    unsigned held = 0;
    for (int corner = 0; corner < 4; ++corner)
        if (const Subcell at = cornerOf(cell, corner);
            terrain.contains(at) && reachable[terrain.indexOf(at)] != 0)
            held |= 1U << corner;
    const auto add = [&](unsigned group) {
        double weight = terrain.hasStepWeights() ? 0 : terrain.weight(cell) * std::popcount(group) / 4;
        for (int corner = 0; corner < 4 && terrain.hasStepWeights(); ++corner)
            weight += (group >> corner & 1U) != 0 ? terrain.typicalWeight(cornerOf(cell, corner)) : 0;
        m_vertices.push_back({.cell = cell, .weight = weight, .corners = static_cast<std::uint8_t>(group)});
    };
    if (held == 0b0101 || held == 0b1010) {
        add(held & 0b0011U);
        add(held & 0b1100U);
    } else if (held != 0) {
        add(held);
    }
}

void CellGraph::connect(const Terrain& terrain, int vertex, Heading side)
{
    int lanes = 0;
    int other = -1;
    for (const int corner : {int{side}, side + 1}) {
        const Subcell from = cornerOf(cell(vertex), corner);
        if ((corners(vertex) & (1U << corner)) != 0 && terrain.canStep(from, side)) {
            other = vertexAt(neighbour(from, side));
            ++lanes;
        }
    }
    if (lanes == 0)
        return;
    m_vertices[vertex].next[side] = other;
    m_vertices[other].next[opposite(side)] = vertex;
    if (lanes == 2) {
        m_vertices[vertex].wide |= bitOf(side);
        m_vertices[other].wide |= bitOf(opposite(side));
    }
    const int edge = edgeAt(vertex, side);
    addEdge(edge, terrain.edgeWeight(cells(edge)));
}

int CellGraph::vertexAt(Subcell at) const
{
    const Cell home = cellOf(at);
    const int first = m_firstInCell[home.y * m_width + home.x];
    for (int corner = 0; corner < 4; ++corner)
        if (cornerOf(home, corner) == at && (corners(first) & (1U << corner)) != 0)
            return first;
    return first + 1;
}

std::span<const CoverGraph::Link> CellGraph::linksOf(int vertex, LinkBuffer& buffer) const
{
    std::size_t count = 0;
    for (const Heading side : kHeadings)
        if (const int other = next(vertex, side); other >= 0)
            buffer[count++] = {other, edgeAt(vertex, side)};
    return {buffer.data(), count};
}

std::string CellGraph::vertexName(int vertex) const
{
    const bool secondHalf = vertex > 0 && cell(vertex - 1) == cell(vertex);
    return std::to_string(cell(vertex).x) + '_' + std::to_string(cell(vertex).y) + (secondHalf ? "b" : "");
}

std::string CellGraph::wayName(int edge, bool fromTail) const
{
    return {"eswn"[fromTail ? heading(edge) : opposite(heading(edge))]};
}

} // namespace canopy
