#pragma once

#include "planner/model/plan.h"

// Slow and plain measurements on a site's pixels, which share no geometry with the planner.

namespace canopy {

/// The least distance from a straight drive, in the frame, to a blocked pixel or the scan's border. Anything
/// further than `limit` counts as `limit`.
double clearanceOf(const Map& site, Position from, Position to, double limit);
/// The least over all tracks.
double clearanceOf(const Plan& plan);

/// The percentage that the tracks sweep of the free pixels which the tool could reach from any place where a
/// robot fits with 2.5 cm to spare. All such places count, so the site should be connected.
double percentSwept(const Plan& plan);

/// The least distance between two robots, looked at every 20 ms.
double separationOf(const Plan& plan);

} // namespace canopy
