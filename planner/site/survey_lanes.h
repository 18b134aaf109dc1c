#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// Straight lanes for a camera, at one angle in radians. They run on beyond the ground, and lie beside it,
/// for as far as it takes to have each point in as many photos as one in the middle of a field is sure of.
/// Without a camera, they have each point under the tool. They stop short of keep-outs.
std::vector<Polyline> surveyLanes(const Map& site, const Floor& floor, double angle,
                                  const Deadline& deadline);

} // namespace canopy
