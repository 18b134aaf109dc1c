#pragma once

#include "planner/site/lane_zones.h"

namespace canopy {

/// Straight lanes for what is still left of a zone. They are shifted, and unless the site gives an
/// angle also turned a little, to where they sweep the most floor for the least driving. Lanes run only where
/// they are worth it.
std::vector<Polyline> lanesFor(const LaneZone& zone, const Map& map, const SweepCount& swept, double worth,
                               const Deadline& deadline);

} // namespace canopy
