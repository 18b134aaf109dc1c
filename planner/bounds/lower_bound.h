#pragma once

#include "planner/base/deadline.h"
#include "planner/model/problem.h"

namespace canopy {

/// The heaviest region's even share, rounded up by parity where all weights are equal. Linear time.
/// Like every bound here, it holds for all valid plans, whatever their paths, turn time and waits.
double quickLowerBound(const Problem& problem);

/// The best of the quick bound, the farthest round trip, and the access bound, as far as the deadline allows.
///
/// The access bound: for any set A of sub-cells, a robot that must spend oᵢ outside A to get there and back
/// can cover at most T − oᵢ of it, so Σ max(0, T − oᵢ) ≥ w(A). That prices doors, corridors and docks. The
/// best A is what remains outside one ball around each start, and the radii come from a minimum cut.
double lowerBound(const Problem& problem, const Deadline& deadline = {});

} // namespace canopy
