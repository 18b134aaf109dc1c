#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// MSTC* (Tang, Sun and Zhang): one STC circuit per region, cut into a stretch for each robot, in the order
/// in which the circuit passes their starts. The cuts are balanced with the drive from each start to its
/// stretch and back counted in. Throws `Interrupted` if the deadline passes before those drives are found.
GridRoutes mstcStar(const GridProblem& problem, const Deadline& deadline = {});

} // namespace canopy
