#pragma once

#include "planner/model/map.h"

namespace canopy {

/// The map with the parking places that a solve needs, if its own are not those.
///
/// In a collision-free plan on a site, robots that share a dock take turns on it. Each gets a parking place
/// in a row beside the dock, and one that would start on top of another starts there too. Any other plan has
/// no parking places. Throws `InputError` if there is no room for them.
std::optional<Map> withDockQueues(const Map& map, bool isCollisionFree, bool isTimetable);

} // namespace canopy
