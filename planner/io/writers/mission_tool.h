#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A plan with its tool switched where a mission must command it: ahead of time if the tool is slow to
/// answer, and a blade off over the docks. It adds notes on what the tool does that an owner may not expect.
Plan withToolAsCommanded(Plan plan, const ExportOptions& options, Messages& notes);

/// In metres, between the pictures of a mission's camera.
double photoDistanceOf(const Map& map, const ExportOptions& options);

} // namespace canopy
