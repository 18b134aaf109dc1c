#pragma once

#include "planner/model/given_route.h"
#include "planner/model/problem.h"

namespace canopy {

/// A robot's given route on a site, with its times. See `scoreRoutes`.
SiteRoute timedOnSite(const Problem& site, int robot, const GivenRoute& given);

} // namespace canopy
