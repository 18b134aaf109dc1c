#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// All robots in one table. A turn or a wait adds a row for the moment of leaving.
std::string csvText(const Plan& plan);
/// The corners, for Nav2's waypoint follower.
Export nav2Export(const Plan& plan, const ExportOptions& options);
/// Closely spaced poses with their times, for Nav2's controllers.
Export rosPathExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
