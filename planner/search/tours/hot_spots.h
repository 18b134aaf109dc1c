#pragma once

#include "planner/search/tours/tours.h"

namespace canopy {

/// Where an annealing run tries its moves.
struct Focus {
    /// Appends the places. One may be listed several times, and is then tried more often.
    std::function<void(const Tours&, bool turnsMatter, Random&, std::vector<Place>&)> list;
    /// The places are listed anew after this many moves for each stop.
    double movesPerRenewal;
    /// If set, the run stays on a short stretch of the list for a while, which keeps the work within the
    /// processor's cache. Otherwise its moves follow up on earlier ones.
    bool lingers;
};

/// For a short run on a grid, which mends routes that are mostly good. Along a straight lane no move can
/// help, so most are tried where a tour makes a detour, where it turns, and where tours meet.
Focus focusOnFaults(const GridRoadmap& grid);
/// For a long run on a grid, in which everything changes.
Focus focusEverywhere(const GridRoadmap& grid);
/// For a site: every sweep, and more often where the robot must drive to get to the next.
Focus focusOnSweeps();

/// The places at which a run is trying moves at present.
class HotSpots {
public:
    explicit HotSpots(Focus focus) : m_focus(std::move(focus)) {}

    /// Lists the places anew, and returns after how many moves that should be done again.
    double renew(const Tours& tours, bool turnsMatter, Random& random);
    /// Adds the places at which a move cuts the tours, before it is applied. Further moves may help there.
    void addCutsOf(const TourMove& move, const Tours& tours);
    Place pick(Random& random) { return m_focus.lingers ? pickInStretch(random) : random.pick(m_places); }

private:
    Place pickInStretch(Random& random);

    Focus m_focus;
    std::vector<Place> m_places;
    int m_stretch = 0; ///< Where it begins in the list.
    int m_picksLeft = 0;
};

} // namespace canopy
