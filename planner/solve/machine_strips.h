#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// Divides a site among machines, in strips that run along its lanes, so that no lane is cut. The strip of
/// the narrowest machine lies on the side of its dock.
class MachineStrips {
public:
    /// `dock` is in the frame. The map must outlive it.
    MachineStrips(const Map& site, const Floor& floor, Position dock);

    /// In the frame: the side of the site that holds this share of its coverable ground.
    Shapes sideWith(double share) const;

private:
    const Map& m_site;
    Position m_across;            ///< From that side to the other, in local metres.
    std::vector<double> m_places; ///< Along that, of evenly spread points of the ground, in rising order.
};

} // namespace canopy
