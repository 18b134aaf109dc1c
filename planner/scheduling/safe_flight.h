#pragma once

#include "planner/model/cost_model.h"
#include "planner/scheduling/traffic.h"

namespace canopy {

/// A multicopter's sorties, with their heights, each at the first departure at which it keeps clear of the
/// traffic of a timetable. No sortie leaves before its wish, and it waits only before it sets out. Nothing if
/// some sortie has no such departure.
std::optional<Trajectory> safeFlight(const Map& map, int robot, const Trajectory& planned,
                                     std::span<const double> wishes, const Traffic& traffic);

} // namespace canopy
