#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A lap, which has the edge on its right, eased round its bends for an implement that is behind or in front.
/// Such a tool swings to the outside of a curve. So the outermost lap moves away from the edge there, and the
/// others, of a `depth` above 0, move towards it to leave no gap.
///
/// Returns the lines to try, the closest to the edge first. Without an implement that is the lap itself.
std::vector<Ring> easedForImplement(const Map& map, const Ring& lap, int depth);

/// The line to count a piece of a lap as, whichever way it is driven: where it curves towards the field, an
/// implement misses some ground on that side.
Polyline lineWorkedOnLap(const Map& map, const Polyline& line);

} // namespace canopy
