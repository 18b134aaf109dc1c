#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A ROS `map.yaml` with its image, as a site.
/// Where ROS's loaders disagree on whether a pixel is free, it is not.
Imported readRosMap(const QString& path, const ImportOptions& options);

/// A Nav2 keep-out mask: a site whose blocked pixels are the mask's occupied pixels.
Imported readRosMask(const QString& path);

/// A mask for Nav2's speed filter, in percent: a pixel of value v slows a robot to (100 − v)% of its speed.
/// With a `slowness`, all pixels above 0 get that instead. The result's map has nothing but the slow shapes.
Imported readSpeedMask(const QString& path, std::optional<double> slowness);

} // namespace canopy
