#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// These need the options' anchor. A wait becomes a hold at its waypoint.
std::string qgcText(const Plan& plan, int robot, const ExportOptions& options);
std::string wplText(const Plan& plan, int robot, const ExportOptions& options);
/// A feature per robot, with the times at which it reaches and leaves each vertex.
std::string geoJsonText(const Plan& plan, int robot, const ExportOptions& options);

} // namespace canopy
