#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

// The options that add shapes to a map that is being read, or choose among its own, in the order in which
// they apply.

/// Lays the ways, and chooses the fields. Where a site has no scan, starts that are given in pixels, or by
/// the file's docks, become places in the frame.
void chooseGround(Imported& imported, ImportOptions& options);

/// Throws `InputError` if they leave nothing to cover.
void applyKeepOutsAndZones(Imported& imported, const ImportOptions& options);
/// Throws `InputError` if a site's keep-outs cover all of its fields and ways.
void requireOpenGround(const Map& map);

void applyObstacles(Imported& imported, const ImportOptions& options);
void applyNoSpray(Imported& imported, const ImportOptions& options);
void applySlowGround(Imported& imported, const ImportOptions& options);

/// Once the robots are placed: leaves out idle fields if that is asked for, and forgets all that were left
/// out.
void finishShapes(Imported& imported, const ImportOptions& options);

} // namespace canopy
