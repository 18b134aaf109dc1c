#pragma once

#include "planner/site/site_roadmap.h"

namespace canopy {

/// A point of a line, and whether the tool is on along the way there.
struct WorkedPoint {
    Position at;
    bool works;
};

/// A `SiteRoadmap::lineThrough`, with a point added wherever the tool is switched. A tool that is lifted
/// works only along sweeps. One that is behind the machine gets to them later, and so is switched later.
std::vector<WorkedPoint> workedLine(const SiteRoadmap& site, const Polyline& line);

} // namespace canopy
