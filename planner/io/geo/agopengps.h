#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/geo/coordinate_system.h"

namespace canopy {

/// AgOpenGPS's metres east and north of a field's first fix. It scales longitudes at each point's own
/// latitude.
struct AgOpenGpsPlane {
    LatLon origin;

    Position pointAt(LatLon place) const;
    LatLon placeOf(Position point) const;
};

/// From the texts of a field's Boundary.txt and Field.txt. The first boundary is the field, and the others
/// are holes.
Boundaries parseAgOpenGps(std::string_view boundaries, std::string_view field);
/// The path of either of them.
Boundaries readAgOpenGps(const QString& path);
bool looksLikeAgOpenGps(std::string_view beginning);

} // namespace canopy
