#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/validation.h"

namespace canopy {

/// What a vehicle that steers could not do of a trajectory: a curve that is too tight, reversing that it may
/// not, or standing on its start or its dock with the wrong heading.
Fault steeringFault(const Map& map, const CostModel& costs, int robot, const Trajectory& trajectory);

} // namespace canopy
