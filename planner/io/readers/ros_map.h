#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A ROS `map.yaml` with its image, as sub-cells one tool width wide on which the robot fits.
/// Where ROS's loaders disagree on whether a pixel is free, it is not.
Imported readRosMap(const QString& path, const ImportOptions& options);

} // namespace canopy
