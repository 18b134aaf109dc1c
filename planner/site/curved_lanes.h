#pragma once

#include "planner/model/site/sweep_count.h"

#include <functional>

namespace canopy {

/// Calls `visit(poses)` for lanes that run beside the site's `guideLine`, over what is still left, and only
/// where they are worth it. A lane ends where it would bend too sharply. `visit` may add each to what is
/// swept.
void forEachCurvedLane(const Map& map, const SweepCount& swept, double worth, const Deadline& deadline,
                       const std::function<void(Poses)>& visit);

/// Such a lane with no more poses than its curve needs, and none further apart than `longest`.
Poses withFewPoses(const Poses& lane, double toolWidth, double longest);

} // namespace canopy
