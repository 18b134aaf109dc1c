#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cover/cover_problem.h"
#include "planner/model/cover/tree_cover.h"

namespace canopy {

/// The rooted tree cover of Even et al., as modified by Zheng et al. for Multi-Robot Forest Coverage (MFC).
///
/// It takes a minimum spanning tree with the roots contracted into one, and for a bound B cuts it into
/// subtrees that weigh from B to 2B, leaving less than B at each root. Subtrees are matched to robots whose
/// leftover tree lies within B, and joined to it by a shortest path. The result is the best cover over the
/// bounds tried before the deadline; at worst, the uncut forest.
TreeCover rootedTreeCover(const CoverProblem& problem, const Deadline& deadline = {});

} // namespace canopy
