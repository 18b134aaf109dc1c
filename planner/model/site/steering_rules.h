#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/validation.h"

namespace canopy {

/// What a vehicle that steers could not do of a trajectory: a curve that is too tight, reversing that it may
/// not, or standing on its start or its dock with the wrong heading.
Fault steeringFault(const Map& map, const CostModel& costs, int robot, const Trajectory& trajectory);

/// Whether a vehicle may end on its dock facing the other way, as one does that drove in through a gate and
/// goes out by it again. It needs no charger there, and has no room to drive a circle.
bool mayEndTurnedRound(const Map& map, const Robot& robot);

} // namespace canopy
