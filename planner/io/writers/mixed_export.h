#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// `format.prepare` for a mixed team, and a format with a file per robot. Each robot's files are those that
/// it would get alone, and so it has its own file of settings too.
Export exportRobotByRobot(const Plan& plan, const ExportFormat& format, const ExportOptions& options);

} // namespace canopy
