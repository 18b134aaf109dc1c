#pragma once

#include "job/summary.h"

namespace canopy {

/// What a site's machines are, and what they carry.
SummaryLines machineLines(const Map& map);
/// Adds what the tools of real machines do in a plan on a site.
void addToolWork(Summary& summary, const Plan& plan);

} // namespace canopy
