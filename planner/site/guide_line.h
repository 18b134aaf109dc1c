#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// The edge that curved lanes follow, smoothed, with the ground on its left: a stretch between two corners.
/// It is the one nearest to the point that a lane is to pass through, or else the longest that bends. The
/// pattern's own guide takes its place. It goes on straight at both ends, far enough to cross the site. Empty
/// if there is none.
Poses guideLine(const Map& map, const Floor& floor);

} // namespace canopy
