#pragma once

#include "planner/search/tours/tours.h"

namespace canopy {

/// The places at which moves are tried. Along a straight lane no move can help, so most are tried where a
/// tour makes a detour, where it turns, and where tours meet. A place may be listed several times.
class HotSpots {
public:
    enum class Focus {
        /// For a short run, which mends routes that are mostly good. Moves follow up on earlier ones.
        Faults,
        /// For a long run, in which everything changes. It stays on a short stretch for a while, which keeps
        /// the
        /// work within the processor's cache.
        Everywhere,
    };

    explicit HotSpots(Focus focus) : m_focus(focus) {}

    /// Lists the places anew, and returns after how many moves that should be done again.
    double renew(const Tours& tours, bool turnsMatter, Random& random);
    /// Adds the places at which a move cuts the tours, before it is applied. Further moves may help there.
    void addCutsOf(const TourMove& move, const Tours& tours);
    Place pick(Random& random)
    {
        return m_focus == Focus::Faults ? random.pick(m_places) : pickInStretch(random);
    }

private:
    Place pickInStretch(Random& random);

    Focus m_focus;
    std::vector<Place> m_places;
    int m_stretch = 0; ///< Where it begins in the list.
    int m_picksLeft = 0;
};

} // namespace canopy
