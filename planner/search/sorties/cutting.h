#pragma once

#include "planner/search/sorties/fleet.h"

namespace canopy {

/// Legs are stored in single precision, so the time of a sortie can be off by this share.
inline constexpr double kSortieTolerance = 3e-7;

/// Cuts each sortie that is too long, as late as the battery allows, and hands stops that are out of a
/// robot's range to another. Sorties stay too long only where ground can be reached just once: from a start,
/// or on a last sortie that does not return.
///
/// Throws `InputError` if a robot cannot get to its dock, or some ground is beyond every robot's range.
Sorties cutToEndurance(Fleet& fleet, const Sorties& sorties, int chain);

} // namespace canopy
