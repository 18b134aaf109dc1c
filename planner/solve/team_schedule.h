#pragma once

#include "planner/search/sorties/site_fleet.h"
#include "planner/solve/site_job.h"

namespace canopy {

/// Whether robots must stay apart, and waiting for each other would be dear: they drift, or share a dock.
bool needsTeamSearch(const Map& map, const Options& options);
inline bool needsTeamSearch(const Run& run)
{
    return needsTeamSearch(run.problem().map(), run.options());
}

/// In steps. Such robots seldom wait on the way, so they keep less of their batteries for that than others.
inline constexpr double kTeamGivingWayReserve = 1;

/// How many times the usual price a border has. Robots that must stay apart are in each other's way on all
/// the lanes within reach of it.
double borderFactorOf(const SiteRun& run);

/// The share of the effort that is left which goes into the tours, before the robots heed each other.
double shareBeforeTeamSearch(const SiteRun& run);

/// The stage "scheduling" for such robots. `TeamAnnealer` changes the job's tours and their departures until
/// few clashes are left, and waits and detours then settle those. That is repeated while the effort lasts,
/// and each faster schedule becomes the run's plan. If none is found, the plan stays as it is.
void scheduleAsTeam(SiteJob& job, SiteFleet& fleet, Effort effort);

} // namespace canopy
