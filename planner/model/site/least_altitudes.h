#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Where a multicopter must fly above its usual altitude: over each shape with a higher `leastAltitude`, and
/// within a tool's width of it, which leaves room to turn. It climbs and descends upright at the border.
/// Points are in the frame. Immutable.
class LeastAltitudes {
public:
    /// Part of a straight flight, and how far above the usual altitude it is flown.
    struct Stretch {
        Position end;
        double lift = 0;
    };

    LeastAltitudes() = default;
    LeastAltitudes(const Map& map, double usualAltitude);

    bool isEmpty() const { return m_levels.isEmpty(); }
    double liftAt(Position point) const { return stretchesOf(point, point).front().lift; }
    /// At least one, in flying order.
    std::vector<Stretch> stretchesOf(Position from, Position to) const;

private:
    /// Altitudes combine as slownesses do: where shapes overlap, the greatest counts.
    SlowGround m_levels;
    double m_usualAltitude = 0;
};

} // namespace canopy
