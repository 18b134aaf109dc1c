#pragma once

#include "planner/base/numbers.h"
#include "planner/model/grid/reach.h"
#include "planner/model/roadmap.h"

namespace canopy {

/// Where robots can drive on a grid: the paper's decomposition D. Tours, schedules, bounds and the validator
/// all work on it. The places are the sub-cells, numbered by `Terrain::indexOf`, and links join those that
/// share a side. Links are seldom stored, so a place mostly costs one byte. Blocked and unreachable sub-cells
/// have numbers too, but no links and no weight.
class GridRoadmap final : public Roadmap {
public:
    /// `starts` are where robots may stay; only `leastWeight` depends on them.
    GridRoadmap(const Terrain& terrain, const SubcellMask& reachable,
                const std::vector<Subcell>& starts = {});

    int vertexCount() const override { return sizeOf(m_flags); }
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

    double weight(Place place) const override { return isReachable(place) ? reachableWeight(place) : 0; }
    /// No visit to the place adds less to a path. It is its weight, unless steps have weights of their own.
    double leastWeight(Place place) const
    {
        return m_leastWeights.empty() ? weight(place) : m_leastWeights[place];
    }
    /// No place and no link weighs less.
    double lightestWeight() const { return m_lightest; }
    /// Of the reachable places; see `Terrain::typicalWeight`.
    double meanWeight() const { return m_meanWeight; }
    double typicalStep() const override { return m_meanWeight; }
    bool hasUniformEdges() const { return m_weights.empty(); }

    bool canStep(Place place, Heading heading) const { return (m_flags[place] & bitOf(heading)) != 0; }
    Place next(Place place, Heading heading) const { return place + m_offsets[heading]; }
    double linkLength(Place from, Place to) const
    {
        return m_links.empty() ? (reachableWeight(from) + reachableWeight(to)) / 2
                               : m_links[linkBetween(from, to)];
    }
    /// Calls `visit(neighbour, length of the link)`.
    template <typename Visit>
    void forEachNeighbour(Place place, const Visit& visit) const
    {
        for (const Heading heading : kHeadings)
            if (canStep(place, heading))
                visit(next(place, heading), linkLength(place, next(place, heading)));
    }

    double leastLength(Place from, Place to) const override
    {
        return manhattan(subcell(from), subcell(to)) * m_lightest;
    }
    /// The link between them, if there is one.
    std::optional<Leg> obviousLeg(Place from, Place to) const override
    {
        for (const Heading heading : kHeadings)
            if (next(from, heading) == to && canStep(from, heading))
                return Leg{static_cast<float>(linkLength(from, to)), 0, Bearing(heading), Bearing(heading)};
        return std::nullopt;
    }
    /// Nothing: a sub-cell is covered once the robot is on it.
    Leg legOutOf(Place /*place*/) const override { return {}; }
    Place randomPlaceNear(Place place, Random& random) const override;

private:
    /// A place's flags, above the four bits that say which links it has.
    static constexpr unsigned kReachable = 1U << 4U;
    static constexpr unsigned kRequired = 1U << 5U;
    /// Enough to divide any place by any width exactly, within the limits on a map's size.
    static constexpr unsigned kInverseBits = 40;

    double reachableWeight(Place place) const { return m_weights.empty() ? m_lightest : m_weights[place]; }

    static int linkBetween(Place from, Place to)
    {
        return 2 * std::min(from, to) + (std::abs(from - to) == 1 ? 0 : 1);
    }
    void weighLinks(const Terrain& terrain, const std::vector<Subcell>& starts);

    std::array<int, 4> m_offsets;
    std::uint64_t m_inverseWidth;
    std::vector<std::uint8_t> m_flags;
    std::vector<double> m_weights; ///< Empty where all are equal.
    /// These two are empty unless steps have weights of their own.
    std::vector<double> m_links;
    std::vector<double> m_leastWeights;
    double m_lightest = kInfinity;
    double m_meanWeight = 0;
    int m_reachableCount = 0;
};

} // namespace canopy
