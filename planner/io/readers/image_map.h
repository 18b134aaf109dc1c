#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// A drawing: dark is blocked, light or transparent is free, and each red pixel is a robot.
/// With a weight range only black is blocked, and greys run from its low end at white to its high end.
Imported readImageMap(const QString& path, const ImportOptions& options);

} // namespace canopy
