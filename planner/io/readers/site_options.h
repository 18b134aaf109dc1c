#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// Applies the options that shape a site to a map that has just been read: the tool, the robot, the lanes,
/// specks, keep-outs and zones. If a grid is wanted, the site is then turned into one, and returned. The last
/// two also apply to a grid that has a frame.
std::optional<Map> applySiteOptions(Imported& imported, const ImportOptions& options, Cover usual);

/// Notes in a grid how much of the site that it was made from its robots could cover, unless that would take
/// long.
void recordCoverableFloor(Map& grid, Map site);

} // namespace canopy
