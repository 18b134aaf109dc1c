#pragma once

#include "planner/model/given_route.h"
#include "planner/model/map.h"

namespace canopy {

/// Routes for a map, from Canopy's `csv` export or from JSON; docs/formats.md has the forms. Throws
/// `InputError`.
GivenRoutes parseGivenRoutes(std::string_view text, const Map& map);

} // namespace canopy
