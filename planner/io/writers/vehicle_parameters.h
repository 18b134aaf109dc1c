#pragma once

#include "planner/model/site/vehicle.h"

namespace canopy {

/// The navigation settings of ArduPilot that make it move as a vehicle with inertia is taken to, as
/// NAME,VALUE lines. They are Copter's for a vehicle that flies, and otherwise Rover's.
std::string arduPilotParameters(const Vehicle& vehicle);

} // namespace canopy
