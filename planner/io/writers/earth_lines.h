#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A feature per robot, with the times at which it reaches and leaves each vertex.
Export geoJsonExport(const Plan& plan, const ExportOptions& options);
/// A coloured line on the ground for each robot, and a pin at its start.
Export kmlExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
