#pragma once

#include "planner/solve/solve.h"

namespace canopy {

/// Plans a site whose robots are different machines. The robots of each machine are solved for as a team of
/// equals, the widest first. Each such team covers its strip, and whatever those before it have left of
/// theirs. The strips are then moved to even out the times, and it is all done again, a few times.
Plan solveMixedTeam(const Problem& problem, const Options& options, Observer& observer,
                    const std::stop_token& stop);

} // namespace canopy
