#pragma once

#include "planner/curves/curve.h"

namespace canopy {

/// The shortest way forwards between two poses in the open: Dubins's curve.
Curve shortestForwards(Pose from, const Pose& to, double radius);
/// The shortest way for a vehicle that may also reverse: Reeds and Shepp's curve.
Curve shortestWithReversing(const Pose& from, const Pose& to, double radius);

} // namespace canopy
