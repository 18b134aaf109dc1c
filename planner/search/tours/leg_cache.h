#pragma once

#include "planner/graph/router.h"

#include <bit>

namespace canopy {

/// Remembers recent drives, and recent failures to find one, in a table of fixed size.
class LegCache {
public:
    LegCache(const Roadmap& graph, const Deadline& deadline)
        : m_graph(graph), m_router(graph, deadline),
          m_entries(
              std::bit_ceil(static_cast<unsigned>(std::clamp(64 * graph.reachableCount(), 1 << 10, 1 << 20))))
    {
    }

    Router& router() { return m_router; }

    /// As `Router::find`.
    std::optional<Leg> find(Subcell from, Subcell to, double limit)
    {
        const int a = m_graph.vertexAt(from);
        const int b = m_graph.vertexAt(to);
        if (const Heading heading = headingOf(from, to);
            manhattan(from, to) == 1 && m_graph.canStep(a, heading))
            return Leg{static_cast<float>(m_graph.stepTime(a, b)), 0, heading, heading};
        if (m_router.estimate(from, to) > limit)
            return std::nullopt;

        // Drives from one sub-cell sit together, since they are asked for together.
        const int low = std::min(a, b);
        const int high = std::max(a, b);
        const unsigned spread =
            static_cast<unsigned>(high - low) * 2654435761U >> (manhattan(from, to) < 8 ? 27U : 12U);
        Entry& entry = m_entries[(static_cast<unsigned>(low) * 33U + spread) & (m_entries.size() - 1)];
        if (entry.low != low || entry.high != high || (entry.leg.turns < 0 && entry.leg.time < limit)) {
            // Looking a little further than asked spares the next search.
            const auto reach = static_cast<float>(1.25 * limit);
            entry = {low, high,
                     m_router.find(a < b ? from : to, a < b ? to : from, reach).value_or(Leg{reach, -1})};
        }
        if (entry.leg.turns < 0 || entry.leg.time > limit)
            return std::nullopt;
        return a < b ? entry.leg : entry.leg.reversed();
    }

private:
    struct Entry {
        int low = -1;
        int high = -1;
        Leg leg{}; ///< With negative turns: no drive is as fast as this time.
    };

    const Roadmap& m_graph;
    Router m_router;
    std::vector<Entry> m_entries;
};

} // namespace canopy
