#pragma once

#include "planner/model/cost_model.h"
#include "planner/scheduling/traffic.h"

namespace canopy {

/// A multicopter's sorties, with their heights, each at the first departure at which it keeps clear of the
/// traffic of a timetable. It waits only before it sets out. Nothing if some sortie has no such departure.
std::optional<Trajectory> safeFlight(const Map& map, int robot, const Trajectory& planned,
                                     const Traffic& traffic);

} // namespace canopy
