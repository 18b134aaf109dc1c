#pragma once

#include "planner/site/site_roadmap.h"

#include <functional>

namespace canopy {

/// A time that no plan can beat if its robots drive every sweep of this roadmap whole. It
/// holds for any speeds, batteries and ends. A plan that covers the floor along other lines may be faster.
/// This one takes only the prices of the `SweepRelaxation`, and is quick.
double sweepBound(const SiteRoadmap& site, const CostModel& costs);

/// The same bound, as it is raised by the real ways to the docks, and by CBC on up to `mostTiles` tiles.
/// Throws `Interrupted` if the deadline passes.
void raiseSweepBound(const SiteRoadmap& site, const CostModel& costs, double mostTiles,
                     const Deadline& deadline, const std::function<void(double)>& raised);

} // namespace canopy
