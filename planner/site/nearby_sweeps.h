#pragma once

#include "planner/site/site_roadmap.h"

namespace canopy {

/// `SiteRoadmap::nearby`, by even place, halved.
std::vector<std::vector<Place>> findNearbySweeps(const SiteRoadmap& site, const Deadline& deadline,
                                                 int threads);

} // namespace canopy
