#pragma once

#include "planner/model/cover/cover_problem.h"
#include "planner/solve/site_run.h"

namespace canopy {

/// Any method on a site. It lays the laps and lanes, divides them among the robots in the method's own way,
/// and finds each robot a tour. Returns the report of the `mip` methods.
std::optional<MipReport> runSiteMethod(SiteRun& run);

/// What the paper's model is built on: a grid's cells, or a site's pieces, worked out from nothing.
std::shared_ptr<const CoverProblem>
coverProblemOf(const Problem& problem, std::optional<double> turnTime = {}, const Deadline& deadline = {});

} // namespace canopy
