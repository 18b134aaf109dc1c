#pragma once

#include "planner/graph/router.h"
#include "planner/search/ownership.h"
#include "planner/search/search_graph.h"
#include "planner/search/teams.h"

namespace canopy {

/// Hands a whole branch of one robot's set, most often the heaviest's, to another robot, with a corridor to
/// it.
///
/// Annealing cannot find this by itself where the corridor is long, since every cell of it is a loss until
/// the last. Its first move would even be to hand the branch back, so the branch's far end becomes an anchor.
/// The sets stay connected and covering. They are unchanged if no hand-over within the freedom is found.
void sendRelief(const SearchGraph& graph, VertexSets& sets, Freedom& freedom, Random& random);

/// The same for routes: a stretch of one robot's path becomes a detour of a robot that passes nearby.
/// The routes still cover everything, but their times are stale.
void sendRelief(const Terrain& terrain, Team& team, Router& router, Random& random);

} // namespace canopy
