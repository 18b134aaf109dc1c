#pragma once

#include "planner/model/reach.h"

namespace canopy {

/// The decomposition D: reachable sub-cells, numbered by `Terrain::indexOf`, and the steps between them.
/// Blocked and unreachable sub-cells have numbers too, and weigh nothing. The terrain must outlive the graph.
class Roadmap {
public:
    Roadmap(const Terrain& terrain, const SubcellMask& reachable);

    int vertexCount() const { return static_cast<int>(m_steps.size()); }
    int reachableCount() const { return m_reachableCount; }
    bool isReachable(int vertex) const { return (m_steps[vertex] & kReachable) != 0; }
    int vertexAt(Subcell at) const { return m_terrain.indexOf(at); }
    Subcell subcell(int vertex) const { return m_terrain.subcellAt(vertex); }

    double weight(int vertex) const { return isReachable(vertex) ? reachableWeight(vertex) : 0; }
    double lightestWeight() const { return m_lightest; }
    double meanWeight() const { return m_total / m_reachableCount; }
    bool hasUniformEdges() const { return m_weights.empty(); }

    bool canStep(int vertex, Heading heading) const { return (m_steps[vertex] & bitOf(heading)) != 0; }
    int next(int vertex, Heading heading) const { return vertex + m_offsets[heading]; }
    double stepTime(int from, int to) const { return (reachableWeight(from) + reachableWeight(to)) / 2; }

    /// Calls `visit(neighbour, step time)`.
    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        for (const Heading heading : kHeadings)
            if (canStep(vertex, heading))
                visit(next(vertex, heading), stepTime(vertex, next(vertex, heading)));
    }

private:
    static constexpr unsigned kReachable = 16;

    double reachableWeight(int vertex) const { return m_weights.empty() ? m_lightest : m_weights[vertex]; }

    const Terrain& m_terrain;
    std::array<int, 4> m_offsets;
    std::vector<std::uint8_t> m_steps;
    std::vector<double> m_weights; ///< Empty where all are equal.
    double m_lightest;
    double m_total = 0;
    int m_reachableCount = 0;
};

} // namespace canopy
