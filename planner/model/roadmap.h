#pragma once

#include "planner/base/numbers.h"
#include "planner/model/reach.h"

namespace canopy {

/// Somewhere that a robot can be: a vertex of the roadmap.
using Place = int;

/// A drive from one place to another, over one link or many.
struct Leg {
    float length = 0;
    float turns = 0; ///< In quarter turns, between its first and its last link.
    Bearing first{};
    Bearing last{};

    Leg reversed() const { return {length, turns, last.opposite(), first.opposite()}; }
};

/// Where robots can drive: places, and links between them. Tours, schedules, bounds and the validator all
/// work on it. A link's length counts heavy ground as longer, and `CostModel` turns lengths into times.
///
/// On a grid it is the paper's decomposition D. The places are the sub-cells, numbered by
/// `Terrain::indexOf`, and links join those that share a side. Links are not stored, so a place costs one
/// byte. Blocked and unreachable sub-cells have numbers too, but no links and no weight.
class Roadmap {
public:
    Roadmap(const Terrain& terrain, const SubcellMask& reachable);

    /// Places are numbered below this.
    int vertexCount() const { return sizeOf(m_flags); }
    int reachableCount() const { return m_reachableCount; }
    bool isReachable(Place place) const { return (m_flags[place] & kReachable) != 0; }
    /// Whether some robot must visit it. Other reachable places are only passable.
    bool isRequired(Place place) const { return (m_flags[place] & kRequired) != 0; }

    Place placeAt(Subcell at) const { return at.y * m_offsets[South] + at.x; }
    Subcell subcell(Place place) const
    {
        // The search asks this several times for each move, and a multiplication is faster than a division.
        const auto y = static_cast<int>(static_cast<std::uint64_t>(place) * m_inverseWidth >> kInverseBits);
        return {place - y * m_offsets[South], y};
    }

    /// What a visit adds to the length of a closed path.
    double weight(Place place) const { return isReachable(place) ? reachableWeight(place) : 0; }
    double lightestWeight() const { return m_lightest; }
    double meanWeight() const { return m_total / m_reachableCount; }
    bool hasUniformEdges() const { return m_weights.empty(); }

    bool canStep(Place place, Heading heading) const { return (m_flags[place] & bitOf(heading)) != 0; }
    Place next(Place place, Heading heading) const { return place + m_offsets[heading]; }
    double linkLength(Place from, Place to) const
    {
        return (reachableWeight(from) + reachableWeight(to)) / 2;
    }
    /// The link between two places, if there is one.
    std::optional<Leg> link(Place from, Place to) const
    {
        for (const Heading heading : kHeadings)
            if (next(from, heading) == to && canStep(from, heading))
                return Leg{static_cast<float>(linkLength(from, to)), 0, Bearing(heading), Bearing(heading)};
        return std::nullopt;
    }
    /// No drive between the two places is shorter.
    double leastLength(Place from, Place to) const
    {
        return manhattan(subcell(from), subcell(to)) * m_lightest;
    }

    /// Calls `visit(neighbour, length of the link)`.
    template <typename Visit>
    void forEachNeighbour(Place place, const Visit& visit) const
    {
        for (const Heading heading : kHeadings)
            if (canStep(place, heading))
                visit(next(place, heading), linkLength(place, next(place, heading)));
    }

private:
    /// A place's flags, above the four bits that say which links it has.
    static constexpr unsigned kReachable = 1U << 4U;
    static constexpr unsigned kRequired = 1U << 5U;
    /// Enough to divide any place by any width exactly, within the limits on a map's size.
    static constexpr unsigned kInverseBits = 40;

    double reachableWeight(Place place) const { return m_weights.empty() ? m_lightest : m_weights[place]; }

    std::array<int, 4> m_offsets;
    std::uint64_t m_inverseWidth;
    std::vector<std::uint8_t> m_flags;
    std::vector<double> m_weights; ///< Empty where all are equal.
    double m_lightest = kInfinity;
    double m_total = 0;
    int m_reachableCount = 0;
};

} // namespace canopy
