#pragma once

#include "planner/removal/inferior_graph.h"
#include "planner/removal/root_distances.h"

namespace canopy {

/// The union of a robot's exclusions, after the connectivity check. Robots that share a root, or stand in
/// different regions, exclude nothing from each other.
InferiorGraph inferiorGraph(const RootDistances& distances, int robot, const Reduction& reduction,
                            const Deadline& deadline = {});

/// Every robot's residual graph. Each is connected, and together they hold every vertex.
VertexSets residualGraphs(const RootDistances& distances, const Reduction& reduction,
                          const Deadline& deadline = {});

/// The residual graphs where nothing is removed: each robot's whole region.
VertexSets wholeRegions(const CoverProblem& problem);

} // namespace canopy
