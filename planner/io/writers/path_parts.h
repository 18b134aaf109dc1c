#pragma once

#include "planner/model/position.h"

namespace canopy {

/// The poses `first` to `last` of a path. The next part begins with that last one.
struct PathPart {
    int first;
    int last;
};

/// Parts of at most `mostPoses` poses, which must be at least 2.
std::vector<PathPart> equalParts(int poses, int mostPoses);

/// Nav2 takes a path as done as soon as the robot is near its last pose. None of these parts comes near its
/// own end before its final approach.
std::vector<PathPart> openParts(const Polyline& poses, int mostPoses);

} // namespace canopy
