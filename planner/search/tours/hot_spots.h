#pragma once

#include "planner/search/tours/tours.h"

namespace canopy {

/// The places at which moves are tried. Along a straight lane no move can help, so most are tried where a
/// tour makes a detour, where it turns, and where robots meet. A place may be listed several times.
class HotSpots {
public:
    /// Lists the places anew, and returns how many stops it looked at.
    int renew(const Tours& tours, bool turnsMatter, Random& random);
    /// Adds the places at which a move cuts the tours, before it is applied. Further moves may help there.
    void addCutsOf(const TourMove& move, const Tours& tours);
    Place pick(Random& random) const { return random.pick(m_places); }

private:
    std::vector<Place> m_places;
};

} // namespace canopy
