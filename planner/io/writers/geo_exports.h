#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// Whether the map lies so far from its frame's origin that the frame must be a projection such as UTM.
/// The anchor then stands for the map's bottom left corner.
bool isProjected(const Map& map);

/// These need the options' anchor. A wait becomes a hold at its waypoint.
std::string qgcText(const Plan& plan, int robot, const ExportOptions& options);
std::string wplText(const Plan& plan, int robot, const ExportOptions& options);
/// A feature per robot, with the times at which it reaches and leaves each vertex.
std::string geoJsonText(const Plan& plan, int robot, const ExportOptions& options);

} // namespace canopy
