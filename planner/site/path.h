#pragma once

#include "planner/site/site_roadmap.h"

namespace canopy {

/// The last stage of planning a site. It turns the line of each sortie, in local metres, into a route in the
/// map's frame: it drops points that are no corners, times the rest, and says where the tool is on.
SiteRoute routeAlong(const SiteRoadmap& site, int robot, const std::vector<Polyline>& lines);

} // namespace canopy
