#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A ROS `map.yaml` with its image, as a site.
/// Where ROS's loaders disagree on whether a pixel is free, it is not.
Imported readRosMap(const QString& path, const ImportOptions& options);

/// A Nav2 keep-out mask: a site whose blocked pixels are the mask's occupied pixels.
Imported readRosMask(const QString& path);

} // namespace canopy
