#pragma once

#include "planner/base/deadline.h"

#include <cstdint>
#include <vector>

namespace canopy {

/// A network with whole capacities, for minimum cuts and bipartite matchings.
class FlowNetwork {
public:
    using Capacity = std::int64_t;
    static constexpr Capacity kUnlimited = Capacity{1} << 52U;

    /// Nodes are numbered below `nodeCount`; the source and the sink come on top.
    explicit FlowNetwork(int nodeCount) : m_nodeCount(nodeCount) {}

    int source() const { return m_nodeCount; }
    int sink() const { return m_nodeCount + 1; }

    /// Returns the arc's number.
    int addArc(int from, int to, Capacity capacity, Capacity backCapacity = 0);

    struct Result {
        Capacity value = 0;
        std::vector<Capacity> flow;   ///< By arc.
        std::vector<bool> sourceSide; ///< By node: the smallest source side of a minimum cut.
        std::vector<bool> sinkSide;   ///< By node: the smallest sink side of a minimum cut.
    };

    /// Throws `Interrupted` if the deadline passes.
    Result maximumFlow(const Deadline& deadline = {}) const;

private:
    struct Arc {
        int from;
        int to;
        Capacity capacity;
    };

    int m_nodeCount;
    std::vector<Arc> m_arcs; ///< Each arc is followed by its reverse.
};

} // namespace canopy
