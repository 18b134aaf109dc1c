#pragma once

#include "planner/base/numbers.h"
#include "planner/model/grid/reach.h"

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
///
/// On a site the places are off the lattice, and each is a stretch of driving: a piece of a lap or of a lane,
/// or a start, which has no length. Places 2n and 2n + 1 are the same stretch in its two directions, and a
/// tour must drive one of them. A leg runs from the middle of one place to the middle of the next. Links may
/// run at any angle, so they are not listed, and `SiteRoadmap` finds them when they are needed.
class Roadmap {
public:
    /// A place on a site, in local metres.
    struct Passage {
        Position entry;
        Position exit;
        double length;
        double turns = 0; ///< The quarter turns within it.
    };

    Roadmap(const Terrain& terrain, const SubcellMask& reachable);
    /// For a site. `passages` gives each even place, and `nearby` the even places that are close to it.
    Roadmap(const std::vector<Passage>& passages, std::vector<std::vector<Place>> nearby, double toolWidth);

    bool isLattice() const { return m_reverseBit == 0; }
    /// The same place, driven the other way.
    Place reversed(Place place) const { return place ^ m_reverseBit; }
    /// One number for a place and its reverse.
    Place undirected(Place place) const { return place & ~m_reverseBit; }
    /// On a site. Places that are very close are listed more than once.
    const std::vector<Place>& nearby(Place place) const { return m_nearby[place / 2]; }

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
    /// The length of a typical step. On a site, the tool's width.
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
    /// What is left to drive of a place on which a route ends: nothing on a grid, and half of it on a site.
    Leg legOutOf(Place place) const
    {
        if (isLattice())
            return {};
        const Passage& passage = m_passages[place];
        return {static_cast<float>(passage.length / 2), static_cast<float>(passage.turns / 2),
                bearingOf(place), bearingOf(place)};
    }
    /// On a site, a leg counts all its turns, and there is none in the middle of a place. So a bearing need
    /// only say which way a place is driven.
    static Bearing bearingOf(Place place) { return Bearing(place % 2 == 0 ? East : West); }
    /// No drive between the two places is shorter.
    double leastLength(Place from, Place to) const
    {
        if (isLattice())
            return manhattan(subcell(from), subcell(to)) * m_lightest;
        const Passage& a = m_passages[from];
        const Passage& b = m_passages[to];
        return distance(a.exit, b.entry) + (a.length + b.length) / 2;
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

    int m_reverseBit = 0;
    std::vector<Passage> m_passages;
    std::vector<std::vector<Place>> m_nearby;
    std::array<int, 4> m_offsets{};
    std::uint64_t m_inverseWidth = 0;
    std::vector<std::uint8_t> m_flags;
    std::vector<double> m_weights; ///< Empty where all are equal.
    double m_lightest = kInfinity;
    double m_total = 0;
    int m_reachableCount = 0;
};

} // namespace canopy
