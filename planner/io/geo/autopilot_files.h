#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

// The files of mowers and ground stations, for which GDAL has no driver. These throw `InputError`.

/// OpenMower's `map.json`: areas to mow, to drive on and to avoid, as they were recorded by driving, and
/// docks.
Boundaries parseOpenMowerMap(std::string_view text);
bool looksLikeOpenMowerMap(std::string_view beginning);

/// QGroundControl's `.plan`: its surveys with their spacing, angle and altitude, its geofence and its home.
Boundaries parseQgcPlan(std::string_view text);

/// Mission Planner's `.poly`: a latitude and a longitude on each line.
Boundaries parsePolyFile(std::string_view text);

} // namespace canopy
