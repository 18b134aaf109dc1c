#pragma once

#include "planner/base/assertions.h"
#include "planner/graph/router.h"

#include <functional>

namespace canopy {

class SiteRoadmap;
class SiteRouter;

/// Remembers recent drives, and recent failures to find one, in a hash table of fixed size. One serves one
/// thread.
class LegCache {
public:
    /// The roadmap and the router must outlive it.
    LegCache(const GridRoadmap& grid, Router& router);
    LegCache(const SiteRoadmap& site, SiteRouter& router);

    /// The shortest drive between two different places, unless it is longer than `limit`.
    std::optional<Leg> find(Place from, Place to, double limit)
    {
        if (const auto leg = m_roadmap.obviousLeg(from, to))
            return leg;
        const double least = m_roadmap.leastLength(from, to);
        if (least > limit)
            return std::nullopt;
        // A leg and its reverse share an entry.
        const bool forwards = from < to || m_roadmap.isOneWay();
        const Place low = forwards ? from : m_roadmap.reversed(to);
        const Place high = forwards ? to : m_roadmap.reversed(from);
        Entry& entry = entryFor(low, high, least < m_nearbyLength);
        if (entry.low != low || entry.high != high || (entry.isFailure() && entry.leg.length < limit)) {
            const auto reach = static_cast<float>(kLookFurther * limit);
            entry = {low, high, m_search(low, high, reach).value_or(Leg{reach, -1})};
        }
        if (entry.isFailure() || entry.leg.length > limit)
            return std::nullopt;
        // Moves are refused on this estimate.
        assert(entry.leg.length >= least * (1 - kRouterTolerance));
        return forwards ? entry.leg : entry.leg.reversed();
    }

private:
    /// `search(from, to, limit)` finds a leg that is not remembered, as `Router::find` does.
    using Search = std::function<std::optional<Leg>(Place, Place, double)>;

    /// Searching a little beyond the limit often spares the next search for the same drive.
    static constexpr double kLookFurther = 1.25;

    struct Entry {
        Place low = -1;
        Place high = -1;
        Leg leg{};

        /// A failure is stored as a leg with negative turns: no drive is as short as its length.
        bool isFailure() const { return leg.turns < 0; }
    };

    LegCache(const Roadmap& roadmap, Search search, int entries, double nearbyLength);

    /// Short drives from one place are asked for together, so they get a row of entries that sit together in
    /// memory. Long ones are spread over the whole table.
    Entry& entryFor(Place low, Place high, bool nearby)
    {
        constexpr unsigned kHashFactor = 2654435761U; // 2³² divided by the golden ratio.
        constexpr unsigned kRowBits = 5;
        constexpr unsigned kTableBits = 20;
        constexpr unsigned kRowStride = (1U << kRowBits) + 1;
        const unsigned hash = static_cast<unsigned>(high - low) * kHashFactor;
        const unsigned offset =
            hash >> (std::numeric_limits<unsigned>::digits - (nearby ? kRowBits : kTableBits));
        return m_entries[(static_cast<unsigned>(low) * kRowStride + offset) & (m_entries.size() - 1)];
    }

    const Roadmap& m_roadmap;
    Search m_search;
    double m_nearbyLength; ///< Drives that may be shorter than this get a row.
    std::vector<Entry> m_entries;
};

} // namespace canopy
