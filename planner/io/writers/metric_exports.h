#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// Every step of every robot. A robot that turns or waits has a second row, for when it leaves.
std::string csvText(const Plan& plan, int robot, const ExportOptions& options);
/// The waypoint file of Nav2's RViz panel.
std::string nav2Text(const Plan& plan, int robot, const ExportOptions& options);
/// A `nav_msgs/Path` message, whose stamps count from the start of the plan.
std::string rosPathText(const Plan& plan, int robot, const ExportOptions& options);

} // namespace canopy
