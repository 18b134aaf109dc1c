#pragma once

#include "planner/search/team/leg_index.h"
#include "planner/search/tours/tours.h"

namespace canopy {

/// A stretch of a tour, in seconds from where its legs begin.
struct Pass {
    int tour;
    int leg; ///< The index of the stop that the leg leaves.
    double from;
    double until;
};

/// Two robots pass too near each other's way, whether or not they do so at the same time.
struct Encounter {
    Pass one;
    Pass other;
};

/// A place on which a robot stands, in local metres: its start, its dock or its parking place.
struct Stand {
    int robot;
    Position at;
};

/// A robot passes too near a place on which another stands at some time.
struct StandPassing {
    Pass pass;
    int stand;
};

/// Where the tours of a site's robots come too near each other. It is kept up move by move: only the legs
/// that a move makes are looked up on the ground, and what is known of the others moves with them in time.
class Encounters {
public:
    struct Lists {
        std::vector<Encounter> encounters;
        std::vector<StandPassing> passings;
    };

    /// The tours must outlive it, and tell it of each move.
    Encounters(const SiteRoadmap& site, const Tours& tours, LegCache& legs, LegTraces& traces,
               std::vector<Stand> stands);

    const Lists& present() const { return m_present; }
    /// What a move would keep of the lists. Null if it hands too many legs to another robot.
    const Lists* keptBy(const TourMove& move);
    /// Adds what the next of that move's new legs meets, which is slow. False if none is left.
    bool addNextLeg();
    /// Takes on that move, once all its legs are added. This must come before the tours apply it.
    void accept();

private:
    /// Legs of a tour that a move keeps for the same robot, and where they go.
    struct Shift {
        int oldTour;
        int low;
        int high; ///< One past the last leg.
        int tour;
        bool backwards;
        int legOffset;
        double timeOffset;
    };

    /// A leg that a move makes, or gives to another robot.
    struct NewLeg {
        Place from;
        Place to;
        Pass pass;
    };

    double timeAt(int tour, int index) const;
    /// The place of a stop, or for the index after the last, where the tour ends.
    Place placeAt(int tour, int index) const;
    int legCount(int tour) const;
    bool isChanged(int tour) const { return tour == m_changed[0] || tour == m_changed[1]; }
    void listLegsOf(const Splice& splice);
    /// Moves a pass to where it is after the move. False if its leg is gone.
    bool shift(Pass& pass) const;
    /// The whole of a leg in the index, as the tours drive it now, and whether that is along its name.
    std::pair<Pass, bool> passOf(const LegIndex::Entry& entry) const;
    void addEncountersOf(const NewLeg& leg, Lists& lists);
    void addEncountersBetween(const NewLeg& one, const NewLeg& other, Lists& lists);

    const SiteRoadmap& m_site;
    const Tours& m_tours;
    LegCache& m_legs;
    LegTraces& m_traces;
    LegIndex m_index;
    std::vector<Stand> m_stands;
    double m_longestPass;      ///< In seconds.
    std::vector<Place> m_ends; ///< By tour.
    Lists m_present;

    /// These are of the move that was given last.
    Lists m_next;
    std::array<int, TourMove::kMostTours> m_changed{-1, -1};
    std::vector<Shift> m_shifts;
    std::vector<NewLeg> m_newLegs;
    int m_legsAdded = 0;
};

} // namespace canopy
