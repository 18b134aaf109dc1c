#pragma once

#include "planner/model/cover/cover_graph.h"
#include "planner/site/sweep_neighbours.h"

namespace canopy {

/// The paper's graph G for a site. A vertex is a *piece*: some sweeps that lie together, such as a small room
/// or a bundle of lanes with the lap beside it. It weighs the seconds that the slowest robot needs for them.
/// An edge joins two pieces that touch. As in the paper it weighs the mean of their weights, and besides that
/// any drive there and back between them.
class PieceGraph final : public CoverGraph {
public:
    struct Piece {
        std::vector<int> sweeps{}; ///< None for the start of a robot that can get to no sweep.
        double seconds = 0;
        Position middle{}; ///< In local metres, on one of its sweeps.
        bool hasLap = false;
        std::vector<Link> links{};
    };

    PieceGraph(const SiteRoadmap& site, const SweepNeighbours& neighbours, const CostModel& costs);

    const Piece& piece(int vertex) const { return m_pieces[vertex]; }
    /// By robot: the piece that is nearest to its start.
    const std::vector<int>& roots() const { return m_roots; }
    int sweepCount() const { return m_sweepCount; }
    /// In metres, as `SweepNeighbours` counts them.
    double border(int edge) const { return m_joints[edge].border; }
    /// In metres, between the middles of its pieces.
    double span(int edge) const { return m_joints[edge].span; }
    /// The metres in a unit of `position`.
    double spacing() const { return m_spacing; }

    int vertexCount() const override { return sizeOf(m_pieces); }
    double weight(int vertex) const override { return m_pieces[vertex].seconds; }
    Position position(int vertex) const override { return 1 / m_spacing * m_pieces[vertex].middle; }
    bool isBoundary(int vertex) const override { return m_pieces[vertex].hasLap || !m_hasLaps; }
    std::span<const Link> linksOf(int vertex, LinkBuffer& /*buffer*/) const override
    {
        return m_pieces[vertex].links;
    }
    int tail(int edge) const override { return m_joints[edge].tail; }
    int head(int edge) const override { return m_joints[edge].head; }
    bool isWideEdge(int /*edge*/) const override { return true; }
    std::string vertexName(int vertex) const override { return std::to_string(vertex); }
    std::string wayName(int edge, bool fromTail) const override
    {
        return vertexName(fromTail ? head(edge) : tail(edge));
    }

private:
    struct Joint {
        int tail;
        int head;
        double border = 0;
        double gap = 0;
        double span = 0;
    };

    void addEdges(const SweepNeighbours& neighbours, const std::vector<int>& pieceOf, double pace);

    std::vector<Piece> m_pieces;
    std::vector<Joint> m_joints;
    std::vector<int> m_roots;
    int m_sweepCount;
    double m_spacing = 1;
    bool m_hasLaps = false; ///< In each region.
};

} // namespace canopy
