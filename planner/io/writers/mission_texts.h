#pragma once

#include "planner/io/writers/geofence.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/mission_items.h"

namespace canopy {

std::string qgcText(const MissionPart& part, const Geofence& fence, const MapOnEarth& earth);
std::string wplText(const MissionPart& part, const MapOnEarth& earth);
/// In the form of `wplText`, as Mission Planner saves a fence.
std::string fenceText(const Geofence& fence, Position home, const MapOnEarth& earth);

} // namespace canopy
