#pragma once

#include "planner/model/pose.h"
#include "planner/model/site/shapes.h"

namespace canopy {

struct OutlinePose {
    Pose pose;
    double along = 0; ///< How far along the outline it lies.
};

/// Poses once round an outline, from the middle of its longest side and back to there. They lie at most
/// `spacing` apart on its sides, and on each corner that bends round an obstacle. Before and after each other
/// corner, one lies where an arc of `radius` would round that off. None is closer than `closest` to the last.
std::vector<OutlinePose> posesAlongOutline(const Ring& outline, double spacing, double radius,
                                           double closest);

} // namespace canopy
