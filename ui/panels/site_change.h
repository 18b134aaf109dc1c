#pragma once

#include "ui/solving/workspace.h"

namespace canopy {

/// Applies a change to a copy of the site, and makes that the map as one undo step. If that cannot be, as
/// when a robot is left without room, it says so and returns false.
bool changeSite(Workspace& workspace, const QString& name, const std::function<void(Map&)>& change);

/// Applies a change that is written for a site of equal robots to the machine of one robot, or with −1 to
/// that of each.
void changeMachines(Map& site, int robot, const std::function<void(Map&)>& change);

} // namespace canopy
