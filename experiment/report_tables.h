#pragma once

#include "experiment/samples.h"
#include "experiment/table.h"

namespace canopy {

/// Each variant's figures on each job, the methods over all jobs, and the runs that failed.
std::vector<Table> tablesOf(const Findings& findings);
/// A line for each of these runs, with every figure. One that is not done is left out.
std::string runsCsv(const Findings& findings, const RunGroup& runs);

} // namespace canopy
