#pragma once

#include "planner/search/sorties/fleet.h"

namespace canopy {

/// A random change that annealing would hardly make by itself: a sortie more or fewer, another start, or work
/// for a robot that has time in hand. `times` are the robots'. The sorties that come out are tidy, but may be
/// too long.
/// `isStuck` says that no sorties so far have kept to their batteries.
Sorties shaken(const Fleet& fleet, Sorties sorties, const std::vector<double>& times, bool isStuck,
               Random& random);

} // namespace canopy
