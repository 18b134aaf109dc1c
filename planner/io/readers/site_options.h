#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// Applies the options that shape a site to a map that has just been read: the tool, the robot, the lanes,
/// specks and keep-outs. If a grid is wanted, the site is then turned into one, and returned. Keep-outs also
/// apply to a grid that has a frame.
std::optional<Map> applySiteOptions(Imported& imported, const ImportOptions& options, Cover usual);

/// Notes in a grid how much of the site that it was made from its robots could cover, unless that would take
/// long.
void recordCoverableFloor(Map& grid, Map site);

/// Gives the robots their speeds.
void applySpeeds(Map& map, const std::vector<double>& speeds);

} // namespace canopy
