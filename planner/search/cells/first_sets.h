#pragma once

#include "planner/search/cells/ownership.h"
#include "planner/search/cells/search_graph.h"

namespace canopy {

/// A first cover, in linear time: the lightest robot takes the next cell, breadth-first from its root.
///
/// Robots that would wall each other in grow as one group instead, and then split its ground into wedges that
/// each reach back to the dock. A group is the robots within `dockRadius` steps of the first of them.
VertexSets growSets(const SearchGraph& graph, int dockRadius, Random& random);

/// A cover in which a robot that is walled in grows on through others' ground. It takes robots × vertices
/// time. `allowed`, if given, confines the robots to connected sets which together hold every vertex.
VertexSets growThroughOthers(const SearchGraph& graph, const Ownership* allowed, Random& random);

} // namespace canopy
