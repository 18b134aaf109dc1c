#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A site's shapes and its robots' docks as GeoJSON, with names and roles. It is in degrees if the site is on
/// Earth, and otherwise says that it is in plain metres. Throws `InputError` if there are no shapes.
std::string shapesGeoJson(const Map& site);

} // namespace canopy
