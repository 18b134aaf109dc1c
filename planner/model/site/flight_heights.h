#pragma once

#include "planner/model/cost_model.h"

namespace canopy {

/// How far above its altitude a multicopter crosses the others' ground. Each has a height of its own, as far
/// as those fit below the usual legal ceiling.
double transitLift(const Vehicle& vehicle, int robot);
/// What that adds to a sortie, on the way out and back together.
double transitTime(const Vehicle& vehicle, int robot);

/// The same routes, which have no waits, with heights. A multicopter works at its altitude. Where its way out
/// or back crosses another's ground with the tool off, it flies at its transit height, if its battery allows.
/// It climbs to that above its launch spot, and slopes down to its first lane.
SiteRoutes withFlightHeights(const Map& site, const SiteRoutes& routes);

} // namespace canopy
