#pragma once

#include "planner/base/random.h"
#include "planner/search/tours/leg_cache.h"
#include "planner/search/tours/splice.h"

#include <unordered_map>

namespace canopy {

/// What a robot must do on one tour: the places at which it stops, in order, beginning with its start.
struct Itinerary {
    static constexpr Place kBackAtStart = -1;
    static constexpr Place kAnywhere = -2;

    int robot; ///< Its number in the problem.
    std::vector<Place> stops;
    std::vector<Place> otherStarts{}; ///< Places at which its tour may begin instead.
    Place end = kBackAtStart;         ///< One of those two, or a place that is no stop of this itinerary.

    /// The stops, and then the place at which it ends, if there is one.
    std::vector<Place> places() const
    {
        std::vector<Place> all = stops;
        if (end != kAnywhere)
            all.push_back(end == kBackAtStart ? stops.front() : end);
        return all;
    }
};

/// For stops that border on ground without any: the nearest stops beyond that ground.
using StopsAcross = std::unordered_map<Place, std::vector<Place>>;

/// Where a stop is in the tours.
struct StopRef {
    int tour = -1;
    int index = 0;
};

/// The state that annealing on tours changes. Each place to be covered is a stop of exactly one tour, and
/// shortest drives, the legs, join each tour's stops. Tours are numbered from 0 in the order of their
/// itineraries. A robot with a battery has one for each sortie.
///
/// Each stop holds the totals up to it, so a move is priced in time that follows its stretches and not its
/// stops.
class Tours {
public:
    struct Stop {
        Place place;
        Leg onward{}; ///< To the next stop; from the last, to the end.
        double lengthBefore = 0;
        double turnsBefore = 0; ///< Up to and including the turn at this stop.
    };
    struct Totals {
        double length = 0;
        double turns = 0;
    };

    Tours(const Roadmap& roadmap, std::vector<Itinerary> itineraries, LegCache& legs,
          const StopsAcross* across = nullptr);

    const Roadmap& roadmap() const { return m_roadmap; }
    int tourCount() const { return sizeOf(m_tours); }
    /// The robot that drives a tour, by its number in the problem.
    int robotOf(int tour) const { return m_itineraries[tour].robot; }
    bool isClosed(int tour) const { return m_itineraries[tour].end == Itinerary::kBackAtStart; }
    Itinerary itinerary(int tour) const;
    const std::vector<Stop>& stops(int tour) const { return m_tours[tour]; }
    int lastIndex(int tour) const { return sizeOf(m_tours[tour]) - 1; }
    Place placeOf(StopRef stop) const { return m_tours[stop.tour][stop.index].place; }
    /// The stop at a place, with tour −1 if there is none. Of tours that share a start, it names one.
    StopRef stopAt(Place place) const { return m_stopAt[m_roadmap.undirected(place)]; }
    const Totals& totals(int tour) const { return m_totals[tour]; }
    /// Whether the tour could begin at this one of its stops instead.
    bool mayStartAt(StopRef stop) const;
    /// A random stop that is close to this one on the ground, whichever tour's it is. It may be this one.
    StopRef randomStopNear(StopRef stop, Random& random) const;

    /// A quick lower bound on a splice's length, in two parts.
    struct Estimate {
        double stretches = 0; ///< Exact.
        double joins = 0;     ///< No more than the legs that join the stretches.
    };
    Estimate estimate(const Splice& splice) const;
    /// The turns within its stretches, which is no more than it would have.
    double turnsWithin(const Splice& splice) const;
    /// The totals that a splice would have, unless it needs a new leg longer than `limit`, mixes up the
    /// roadmap's phases, or goes against its one way.
    std::optional<Totals> price(const Splice& splice, double limit) const;
    void apply(const TourMove& move);

    /// For assertions: whether the legs, totals and positions that were kept up move by move equal those
    /// worked out afresh.
    bool isConsistent() const;

private:
    /// The place of a stop in a stretch, in the direction in which the stretch drives it.
    Place placeIn(const Stretch& stretch, int index) const
    {
        const Place place = placeOf({stretch.tour, index});
        return stretch.backwards ? m_roadmap.reversed(place) : place;
    }
    std::optional<Leg> join(const Stretch& from, const Stretch& to, double limit) const;
    /// For a tour that is not closed: from its last stop to its end.
    std::optional<Leg> lastLeg(int tour, Place last, double limit) const;
    bool keepsPhases(const Splice& splice) const;
    bool usesEachStopOnce(const TourMove& move) const;
    void assemble(const Splice& splice, std::vector<Stop>& stops) const;
    void updateTotals(int tour, int firstChanged);

    const Roadmap& m_roadmap;
    LegCache& m_legs;
    const StopsAcross* m_across;
    std::vector<Itinerary> m_itineraries; ///< Without their stops.
    std::vector<std::vector<Stop>> m_tours;
    std::vector<Totals> m_totals;
    std::vector<StopRef> m_stopAt;
    std::array<std::vector<Stop>, TourMove::kMostTours> m_spareTours; ///< Kept to save allocations.
};

} // namespace canopy
