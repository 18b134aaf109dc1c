#pragma once

#include "planner/mip/cbc_solver.h"

#include <array>
#include <optional>

namespace canopy {

/// Finds the subtours in a relaxed solution: loops that cover ground, but that no robot could drive to.
///
/// The variables of the relaxation are the edges of a graph. A robot's closed path begins at the node
/// `kStart`, so it enters and leaves any set of other nodes that it must touch. That is a cut: the edges with
/// one end in the set add up to at least 2.
class SubtourFinder {
public:
    /// Stands for the starts, and for any node that a robot might reach without using these edges.
    static constexpr int kStart = 0;
    /// The right-hand side of every cut.
    static constexpr double kInAndOut = 2;

    struct Edge {
        int variable;
        std::array<int, 2> ends;
    };

    /// Each of `targets` lists some nodes, at least one of which a robot must touch.
    SubtourFinder(int nodeCount, std::vector<Edge> edges, std::vector<std::vector<int>> targets);

    /// Cuts that the values violate, each round a set of at most `mostNodes` nodes.
    std::vector<Cut> violatedCuts(std::span<const double> values, int mostNodes);

private:
    /// An arc is an edge in one direction: arc 2e leads from edge e's first end, and 2e + 1 from its second.
    int headOf(int arc) const { return m_edges[arc / 2].ends[1 - arc % 2]; }
    /// Whether less than 2 can flow from the target to the start. `m_reached` is then its side of the cut.
    bool isCutOff(const std::vector<int>& target, std::span<const double> values, int mostNodes);
    /// Returns the node at which a path with room to spare ends: the start, or one that is `mostNodes` away.
    std::optional<int> findPath(const std::vector<int>& target, std::span<const double> values,
                                int mostNodes);
    double roomOn(int arc, std::span<const double> values) const
    {
        return values[m_edges[arc / 2].variable] - m_flows[arc] + m_flows[arc ^ 1];
    }

    std::vector<Edge> m_edges;
    std::vector<std::vector<int>> m_targets;
    std::vector<std::vector<int>> m_arcsFrom;

    std::vector<double> m_flows; ///< By arc.
    std::vector<int> m_reached;
    std::vector<int> m_arrivals; ///< By node: the arc by which it was reached, or one of two marks.
};

} // namespace canopy
