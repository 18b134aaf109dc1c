#pragma once

#include "planner/search/sorties/fleet.h"

namespace canopy {

/// Cuts each sortie that is too long, as late as the battery allows, and hands stops that are out of a
/// robot's range to another. Sorties stay too long only where ground can be reached just once: from a start,
/// or on a last sortie that does not return. Stops that are in range only by a way with fewer turns than
/// their legs have get sorties of their own, which are too long by those legs.
///
/// Throws `InputError` if a robot cannot get to its dock, or some ground is beyond every robot's range.
Sorties cutToEndurance(Fleet& fleet, const Sorties& sorties, int chain);

} // namespace canopy
