#pragma once

#include "planner/solve/site_job.h"

namespace canopy {

/// The stage "scheduling" for robots that drift. Each robot's tour is reordered in turn, to keep clear of the
/// others', and waits and detours then settle what is left. That is repeated while the effort lasts, and the
/// fastest schedule becomes the run's plan. If none is found, the plan stays as it is.
void scheduleStaggered(SiteJob& job, const std::vector<Itinerary>& tours, const Effort& effort);

} // namespace canopy
