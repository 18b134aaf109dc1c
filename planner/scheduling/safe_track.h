#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cost_model.h"
#include "planner/scheduling/traffic.h"

namespace canopy {

/// A route along a line of a site's frame that keeps clear of the traffic, by safe-interval path planning.
///
/// The robot may wait, back up along its line, and pull over to one side. As a last resort it drives beside
/// the line for a while, as past a parked robot, which leaves that bit of the line unswept. Nothing if the
/// search finds no way.
std::optional<Route> safeTrack(const Map& map, const CostModel& costs, int robot, const Polyline& line,
                               const Traffic& traffic, const Deadline& deadline);

} // namespace canopy
