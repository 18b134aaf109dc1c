#pragma once

#include "planner/model/cost_model.h"

namespace canopy {

/// The same drives of a robot, at other times. If `backwards`, a route that ends where it began is
/// driven the other way round. With a `seed` other than 0, the sorties from the dock and back to it come in a
/// random order, and each in a random direction.
///
/// What would break the order of the laps, or outlast a first charge, stays as it is. So does the route of a
/// vehicle that steers.
Trajectory rearranged(const Map& site, const CostModel& costs, int robot, const Trajectory& planned,
                      bool backwards, std::uint64_t seed);
GridRoute rearranged(const Map& grid, const CostModel& costs, int robot, const GridRoute& planned,
                     bool backwards, std::uint64_t seed);

} // namespace canopy
