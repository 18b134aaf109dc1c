#pragma once

#include "planner/base/random.h"
#include "planner/model/leg.h"

#include <optional>

namespace canopy {

/// Somewhere that a robot can be: a vertex of a roadmap.
using Place = int;

/// What the search on tours needs to know of the ground: its places, and how they lie to each other.
/// `GridRoadmap` and `SiteRoadmap` are the two kinds, and each has a router that finds the legs between its
/// places. A length counts heavy ground as longer, and `CostModel` turns lengths into times.
class Roadmap {
public:
    virtual ~Roadmap() = default;

    /// Whether it matters which way a place is driven. If so, places 2n and 2n + 1 are the same ground in its
    /// two directions, and a tour must drive one of them.
    bool hasDirections() const { return m_reverseBit != 0; }
    /// The same place, driven the other way.
    Place reversed(Place place) const { return place ^ m_reverseBit; }
    /// One number for a place and its reverse.
    Place undirected(Place place) const { return place & ~m_reverseBit; }

    /// Whether each place is driven as its even number says, whichever of the two is asked for. A stretch of
    /// a tour then cannot be reversed.
    bool isOneWay() const { return m_isOneWay; }

    /// Whether some places must come before others. If so, the phases along a tour never fall.
    bool hasPhases() const { return !m_phases.empty(); }
    int phaseOf(Place place) const { return hasPhases() ? m_phases[place] : 0; }
    void sortByPhase(std::vector<Place>& places) const
    {
        if (hasPhases())
            std::ranges::stable_sort(places, {},
                                     [&](Place place) { return place < 0 ? 0 : m_phases[place]; });
    }

    /// Places are numbered below this.
    virtual int vertexCount() const = 0;
    /// What a visit adds to the length of a closed path.
    virtual double weight(Place place) const = 0;
    /// The length of a typical step, which gives searches their scale.
    virtual double typicalStep() const = 0;

    /// No leg between the two places is shorter.
    virtual double leastLength(Place from, Place to) const = 0;
    /// The leg between two places, if it is known without a router.
    virtual std::optional<Leg> obviousLeg(Place /*from*/, Place /*to*/) const { return std::nullopt; }
    /// What is left to drive of a place on which a route ends.
    virtual Leg legOutOf(Place place) const = 0;
    /// Closer places are likelier. It may be this one.
    virtual Place randomPlaceNear(Place place, Random& random) const = 0;

protected:
    enum class Places { Undirected, Directed, OneWay };

    explicit Roadmap(Places places)
        : m_reverseBit(places != Places::Undirected ? 1 : 0), m_isOneWay(places == Places::OneWay)
    {
    }

    /// By place. Starts and docks must have the lowest.
    void setPhases(std::vector<std::uint8_t> phases) { m_phases = std::move(phases); }

private:
    int m_reverseBit;
    bool m_isOneWay;
    std::vector<std::uint8_t> m_phases;
};

} // namespace canopy
