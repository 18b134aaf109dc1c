#pragma once

#include "planner/solve/grid_run.h"
#include "planner/solve/site_job.h"

namespace canopy {

/// Whether a job has batteries, zones on a grid, or ends away from the starts. `auto` and `search` then plan
/// it as sorties: a plainer job gives a draft, and annealing fits that to the real one.
bool needsSorties(const Problem& problem, const Options& options = {});

/// These throw `InputError` if some ground is beyond every robot's range.
void planGridSorties(GridRun& run);
/// With `owners`, each robot keeps to the ground that they give it, but for trades along the borders.
void planSiteSorties(SiteJob& job, Owners owners = {});

} // namespace canopy
