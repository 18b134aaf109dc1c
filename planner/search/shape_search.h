#pragma once

#include "planner/search/cell_search.h"

namespace canopy {

/// Reshapes a cover for fewer turns, by annealing with a cost per lane.
///
/// Without a turn time it prefers few turns among covers that are as fast. With one, lanes count in the loads
/// that it balances. Each run starts from the true times and is judged by them. Calls `improved` with the
/// routes of each better cover; ends early when the target is met and runs have stopped helping.
void searchShapes(const Problem& problem, const SearchGraph& graph, VertexSets sets,
                  const SearchSettings& settings, const Effort& effort,
                  const std::function<void(const Routes&)>& improved);

} // namespace canopy
