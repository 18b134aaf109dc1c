#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A feature per robot, with the times at which it reaches and leaves each vertex.
Export geoJsonExport(const Plan& plan, const ExportOptions& options);
/// A feature per robot, with the polygon of its own ground. Throws `InputError` if the plan has none.
Export groundExport(const Plan& plan, const ExportOptions& options);
/// A coloured line on the ground for each robot, a pin at its start, and any ground of its own.
Export kmlExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
