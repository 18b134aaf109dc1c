#pragma once

#include "planner/model/map.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// The same motion, with the tool off wherever it passes over no ground that must be covered. Drives are
/// divided where that changes, to within the tool's width.
Trajectory withToolSwitched(const Map& site, Trajectory trajectory);

} // namespace canopy
