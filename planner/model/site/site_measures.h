#pragma once

#include "planner/model/measures.h"
#include "planner/model/site/floor.h"

namespace canopy {

/// The floor of a plan's site: the one that the plan holds, or else a new one.
std::shared_ptr<const Floor> floorOf(const Plan& plan);

/// The areas of a floor, as if all that is coverable were swept.
SiteMeasures unplannedMeasures(const Floor& floor);
/// What tracks sweep of a site, and how often their robots touch.
Measures measureTracks(const Plan& plan, const Floor& floor);
/// The touches alone, which is quicker.
std::vector<Contact> touchesOf(const Map& map, const Routes& routes);

/// The first way in which a robot's track breaks the rules of docs/formats.md, if any.
std::optional<std::string> trackFault(const Map& map, const CostModel& costs, int robot, const Route& route);

} // namespace canopy
