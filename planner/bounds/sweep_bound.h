#pragma once

#include "planner/site/site_roadmap.h"

namespace canopy {

/// A time that no plan can beat if its robots drive every sweep of this roadmap whole and return to their
/// starts. It holds for any speeds. A plan that covers the floor along other lines may be faster.
///
/// The robots must drive the sweeps themselves, and a leg from each end of a sweep to another end or to a
/// start. Each end is charged a price such that no two ends together cost more than the leg between them,
/// which makes the sum of the prices a bound on all legs. (They are a solution of the dual of the matching of
/// ends.)
double sweepBound(const SiteRoadmap& site, const CostModel& costs);

} // namespace canopy
