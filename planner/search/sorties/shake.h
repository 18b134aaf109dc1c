#pragma once

#include "planner/search/sorties/fleet.h"

namespace canopy {

/// A random change that annealing would hardly make by itself: a sortie more or fewer, another start, or work
/// for a robot that has time in hand. `times` are the robots'. The sorties that come out are tidy, but may be
/// too long.
Sorties shaken(const Fleet& fleet, Sorties sorties, const std::vector<double>& times, Random& random);

} // namespace canopy
