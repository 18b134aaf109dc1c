#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A site as a grid of sub-cells one tool wide, laid from its bottom left corner, or else in line with the
/// cells of an earlier grid. Throws `InputError` if a robot fits nowhere on it.
Map gridOver(const Map& site, const std::optional<Frame>& earlierGrid = {});

/// Notes in a grid how much of the site that it was made from its robots could cover, unless that would take
/// long.
void recordCoverableFloor(Map& grid, Map site);

} // namespace canopy
