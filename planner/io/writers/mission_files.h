#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// MAVLink missions, as QGroundControl's own files and as the text that Mission Planner reads too.
Export qgcExport(const Plan& plan, const ExportOptions& options);
Export wplExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
