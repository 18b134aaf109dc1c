#pragma once

#include "planner/model/map.h"

namespace canopy {

/// The same job with the first `count` of a map's robots. Any further ones are copies of those in turn, each
/// on the nearest place beside its original that is clear of the others, with its dock there. The map must
/// have a robot.
Map withRobotCount(Map map, int count);

} // namespace canopy
