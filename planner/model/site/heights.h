#pragma once

#include "planner/model/position.h"

namespace canopy {

/// The height of the ground in metres, at the points of an upright mesh in the map's frame.
struct Heights {
    Position corner; ///< The bottom left point.
    double spacing = 1;
    int columns = 1;
    std::vector<float> values{}; ///< Row by row, from the bottom. There is at least one.

    int rows() const { return sizeOf(values) / columns; }
    /// Between the points it is interpolated, and beyond them it is that of the nearest.
    double at(Position place) const;
    bool holds(Position place) const;

    /// Where a straight flight must change its rate of climb, to stay within `tolerance` metres of one height
    /// above the ground. The two ends are not among these places.
    Polyline bendsBetween(Position from, Position to, double tolerance) const;
    /// The highest ground under a straight flight, and where that is.
    std::pair<double, Position> highestBetween(Position from, Position to) const;

    bool operator==(const Heights&) const = default;
};

/// How far a flight that follows the ground may be off its altitude, in metres.
double altitudeTolerance(double altitude);

} // namespace canopy
