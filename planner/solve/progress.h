#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// Marks what some first parts of a plan's trajectories have covered as drive-only, on a map that has the
/// same frame but may have other ground. On a site, slivers that the `rest` would not have swept either are
/// not worth a drive now, and count as covered.
void markProgress(const Plan& plan, const Trajectories& done, bool isLogged, const Trajectories& rest,
                  Map& map);

/// The ground that the tool of equal robots passes over while it is on, in the frame. Lanes that only just
/// meet would leave hairlines between them, so each is taken as a little wider.
Shapes groundWorked(const Map& site, const Trajectories& trajectories);

} // namespace canopy
