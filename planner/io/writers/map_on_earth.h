#pragma once

#include "planner/io/geo/projection.h"
#include "planner/model/map.h"

namespace canopy {

/// Puts a map on Earth for an export: by its own coordinate system, or else by an anchor.
class MapOnEarth {
public:
    /// Throws `InputError` if there is neither.
    MapOnEarth(const Map& map, std::optional<LatLon> anchor);

    LatLon place(Position at) const { return m_earth.value().toEarth(at - m_anchored); }
    Position pointAt(LatLon place) const { return m_earth.value().fromEarth(place) + m_anchored; }
    /// Of the way between two near points, in degrees clockwise from true north, from 0 to 360.
    double bearing(Position from, Position to) const;
    const Messages& notes() const { return m_notes; }

private:
    std::optional<EarthFrame> m_earth;
    Position m_anchored; ///< The point of the frame that lies at the anchor.
    Messages m_notes;
};

} // namespace canopy
