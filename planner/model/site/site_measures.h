#pragma once

#include "planner/model/measures.h"
#include "planner/model/site/floor.h"

namespace canopy {

/// The floor of a plan's site: the one that the plan holds, or else a new one. Null on a grid.
std::shared_ptr<const Floor> floorOf(const Plan& plan);

/// Such as "412 m²", with decimals for small areas.
std::string areaText(double squareMetres);

/// The areas of a floor, as if all that is coverable were swept.
SiteMeasures unplannedMeasures(const Floor& floor);
/// The samples that the tool passes over while it is on, floor or not, in each row whose number `rowStride`
/// divides.
SampleSet sweptBy(const Trajectory& trajectory, const Map& site, const Floor& floor, int rowStride = 1);
/// What a plan's trajectories sweep of its site's floor.
Measures measureSweeping(const Plan& plan, const Floor& floor);

} // namespace canopy
