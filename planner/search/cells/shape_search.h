#pragma once

#include "planner/search/cells/cell_search.h"

namespace canopy {

/// Reshapes a cover for fewer turns, by annealing with a cost per lane, and returns the routes to refine.
///
/// Without a turn time it prefers few turns among covers that are as fast. With one, lanes count in the loads
/// that it balances. Calls `found` with the routes of each better cover, and ends early when the target is
/// met and runs have stopped helping. Throws `Interrupted` if there is no time even for the cover as it is.
GridRoutes searchShapes(const GridProblem& problem, const SearchGraph& graph, VertexSets sets,
                        const SearchSettings& settings, const Effort& effort,
                        const std::function<void(const GridRoutes&)>& found);

} // namespace canopy
