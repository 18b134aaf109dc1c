#pragma once

#include "planner/io/readers/import.h"

namespace canopy::cli {

/// Adds notes on the ground that a replan's new zones leave out of a map, and that the map's own zones leave
/// out of them. Returns how much was left to cover without them: square metres of a site, or sub-cells of a
/// grid.
double noteWhatZonesLeaveOut(const Map& remaining, const QStringList& zones, Messages& notes);

} // namespace canopy::cli
