#pragma once

#include "ui/solving/workspace.h"

namespace canopy {

/// Applies a change to a copy of the site, and makes that the map as one undo step. If a robot then has no
/// room, it says so and returns false.
bool changeSite(Workspace& workspace, const QString& name, const std::function<void(Map&)>& change);

} // namespace canopy
