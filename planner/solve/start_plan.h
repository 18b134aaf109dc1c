#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/solve/options.h"

namespace canopy {

/// A plan's routes as a plan for another map, which may be the same, and another turn time. It claims nothing
/// but what follows from them, and may not be valid.
Plan carriedOver(const Plan& plan, std::shared_ptr<const Map> map, double turnTime);

/// The options with a plan to start from. What they leave open, of the turn time and of staying apart, is as
/// in that plan.
Options startingFrom(Options options, SharedPlan start);

/// The options as the stages need them: with the start as a plan for this problem, and as the one to beat.
/// Throws `InputError` if it is not valid there.
Options withStartOn(const Problem& problem, Options options);

/// The vertices that each of a valid plan's paths visits, with the robot's root. Empty if a robot starts in
/// the other half of a split cell than the planner would put it.
VertexSets setsAlong(const GridProblem& problem, const GridRoutes& routes);

} // namespace canopy
