#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// Keys of a robot that have a meaning from version 2 on, beside its speed.
inline constexpr std::array kFleetKeys{"dock", "returns", "endurance", "charge", "recharge_time"};
/// The same for version 4.
inline constexpr std::array kVersionFourRobotKeys{"number", "recharging_until"};
/// And for a map with the keys for tools.
inline constexpr std::array kToolRobotKeys{"tank", "litres_left", "refill_time", "machine"};

/// A key of a grid from version 4 on.
inline constexpr const char* kStepWeightsKey = "subcell_edge_weights";

/// Throws `InputError` if a map has an unknown key, from an older file, that would gain a meaning when it is
/// written in this version.
void checkFitsVersion(const Map& map, int version);

/// Notes on keys that mean something from version 2 of the formats on, and stand in a version 1 file. There
/// they are kept like any unknown key, and have no effect.
Messages inactiveKeyNotes(const Map& map);
Messages inactiveKeyNotes(const Plan& plan);

} // namespace canopy
