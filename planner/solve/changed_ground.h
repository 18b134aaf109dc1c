#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A planned map, without its robots, with the ground of another. Throws `InputError` if that is of another
/// kind, or cannot be placed beside it.
Map withGroundOf(const Map& planned, const Map& changed);

/// Lays on new ground, from `withGroundOf`, what a planned map says beyond where its obstacles are:
/// keep-outs, zones, ways, and the ground that need not be covered, such as earlier progress. Each keeps its
/// place in the frame. Returns notes for the user.
Messages carryOverLimits(const Map& planned, Map& map);

/// Whether each sub-cell of one grid lies exactly on one of another's, or would if that were larger.
bool areInLine(const Map& grid, const Map& other);

} // namespace canopy
