#pragma once

#include "planner/io/writers/waypoints.h"

namespace canopy {

// A vehicle that steers has a waypoint every few degrees of a curve. An autopilot slows down for each, and
// follows a few much better. These two are for routes that only go forwards, and keep every waypoint at which
// something else happens.

/// For an autopilot that cuts corners: the corners of a polygon round each curve. Cutting those, it drives
/// the curve.
std::vector<Waypoint> withCornersRoundCurves(const std::vector<Waypoint>& dense, const Vehicle& vehicle);
/// For a navigator that plans its own way between poses: a few on each curve.
std::vector<Waypoint> withFewPosesOnCurves(const std::vector<Waypoint>& dense, const Vehicle& vehicle);

} // namespace canopy
