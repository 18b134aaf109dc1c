#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// Gives a map that has just been read the tool, the robot's size and the lanes that the options ask for, and
/// drops specks from its scan. Returns whether the floor or a grid is to be planned: what the options say, or
/// else `usual` for a site.
Cover applySiteOptions(Imported& imported, const ImportOptions& options, Cover usual);

} // namespace canopy
