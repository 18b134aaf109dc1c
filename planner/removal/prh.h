#pragma once

#include "planner/removal/inferior_graph.h"
#include "planner/removal/root_distances.h"

namespace canopy {

/// The Parabolic Removal Heuristic for two robots with different roots in one region.
///
/// It removes what lies on or inside a parabola whose apex is the other root. All of that is strictly nearer
/// to the other root in a straight line, so the root nearest to a vertex never removes it.
Exclusion parabolicRemoval(const RootDistances& distances, int robot, int other, double alpha);

} // namespace canopy
