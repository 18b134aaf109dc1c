#pragma once

#include "planner/io/geo/coordinate_system.h"
#include "planner/model/logged_track.h"
#include "planner/model/map.h"

#include <QString>

namespace canopy {

/// The tracks in a GPX, CSV or GeoJSON file or an autopilot's log, in the frame of a map. Places on Earth
/// need a map with a coordinate system, or else the `anchor` of its export. Throws `InputError`, naming the
/// file, also if a track is nowhere near the map.
LoggedTracks readLoggedTracks(const QString& path, const Map& map, std::optional<LatLon> anchor = {});

} // namespace canopy
