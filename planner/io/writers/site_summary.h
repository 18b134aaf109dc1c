#pragma once

#include "planner/model/measures.h"

namespace canopy {

/// Such as "42.5 s", "12 min 10 s" or "1 h 02 min 10 s".
std::string durationText(double seconds);
/// Such as "412 m²", with decimals for small areas.
std::string areaText(double squareMetres);
/// The floor that a plan leaves out, as an area and its cause for each kind that there is.
std::vector<std::string> leftOutFloor(const SiteMeasures& site);

} // namespace canopy
