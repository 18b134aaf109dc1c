#pragma once

#include "planner/search/cells/cell_search.h"
#include "planner/solve/run.h"

namespace canopy {

/// CBC's turn in the method `auto`. With a small share of the remaining effort it tries to better the sets,
/// in the smaller of the two reduced models, widened to hold them. It does nothing if that model is not
/// small. Throws `Interrupted` if its time is up before CBC has started.
void improveWithCbc(Run& run, VertexSets& sets, const Effort& remaining,
                    const CellSearch::Listener& improved);

} // namespace canopy
