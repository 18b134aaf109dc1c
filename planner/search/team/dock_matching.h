#pragma once

#include "planner/search/sorties/site_fleet.h"

namespace canopy {

/// The same sorties, with the work of equal robots traded so that their grounds lie as near their docks as
/// they can, in all. Two ways to docks that cross are longer together than two that do not, so few are left
/// that cross.
Sorties matchedToDocks(SiteFleet& fleet, Sorties sorties, const Deadline& deadline);

} // namespace canopy
