#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Makes a robot that stands at a point of the frame an obstacle, which the map's own robots keep as far from
/// as from each other. On a site it is a keep-out of that name.
void addStandingRobot(Map& map, Position at, const std::string& name);

} // namespace canopy
