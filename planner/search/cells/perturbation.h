#pragma once

#include "planner/search/cells/freedom.h"
#include "planner/search/cells/search_graph.h"

namespace canopy {

/// Shakes a cover before an annealing run: hands a whole branch of one robot's set, most often the slowest
/// robot's, to another robot, together with a corridor that leads to it.
///
/// Annealing cannot find this by itself where the corridor is long, since every cell of it is a loss until
/// the last. Its first move would even be to hand the branch back, so the branch's far end is pinned to its
/// new owner. The sets stay connected and covering. They are unchanged if `freedom` allows no such hand-over.
void perturbSets(const SearchGraph& graph, VertexSets& sets, Freedom& freedom, Random& random);

} // namespace canopy
