#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A robot on a point of the file's own grid. The point may be blocked or off the map.
Robot robotOn(const Imported& imported, GridPoint point);

/// Adds the robots that the options ask for. On a site they are put exactly where they are asked for, even if
/// they do not fit there. On a grid a start is never moved: one that is not free is an `InputError` that
/// names the nearest free place, in the terms in which the start was given.
void addStarts(Imported& imported, const ImportOptions& options);

/// Gives the robots the speeds, batteries and ends that the options ask for. Returns notes on those that have
/// no effect.
Messages applyRobotSettings(Map& map, const ImportOptions& options);

} // namespace canopy
