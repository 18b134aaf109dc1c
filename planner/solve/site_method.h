#pragma once

#include "planner/solve/site_run.h"

namespace canopy {

/// Plans a site with any method. It works out the floor and lays its laps and lanes. `auto` and `search` then
/// share those out and order them. The other methods run on the site's lattice, and their robots first drive
/// the laps. Returns the report of a `mip` method that found a plan.
std::optional<MipReport> runSiteMethod(SiteRun& run);

} // namespace canopy
