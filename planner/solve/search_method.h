#pragma once

#include "planner/solve/grid_run.h"

namespace canopy {

/// The methods `search` and `auto`: a first plan, the search on cells, CBC (for `auto`, where the model is
/// small), fewer turns, and refinement on sub-cells. Stages that cannot help are skipped.
void runSearchMethod(GridRun& run);

} // namespace canopy
