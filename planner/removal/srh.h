#pragma once

#include "planner/removal/inferior_graph.h"
#include "planner/removal/root_distances.h"

namespace canopy {

/// The Subgraph Removal Heuristic for two robots with different roots in one region.
///
/// A farthest-first search from cᵢⱼ takes vertices of Sᵢⱼ until it has more than bᵢⱼ. Those are strictly
/// nearer to the other root along the graph, so the root nearest to a vertex never removes it.
Exclusion subgraphRemoval(const RootDistances& distances, int robot, int other, double beta);

} // namespace canopy
