#pragma once

#include "planner/model/site/floor.h"
#include "planner/model/site/site_route.h"

namespace canopy {

/// The same motion, with the tool off wherever it passes over no ground that must be covered, or leaves its
/// `ToolLimits`. Drives are divided where that changes, to within the tool's width.
Trajectory withToolSwitched(const Map& site, Trajectory trajectory);

/// The same routes, with the tool also off on each longer stretch that sweeps next to nothing that other
/// drives do not. A tool that is lifted, or that surveys, stays as it is.
SiteRoutes withToolOffWhileCrossing(const Map& site, const Floor& floor, SiteRoutes routes);

} // namespace canopy
