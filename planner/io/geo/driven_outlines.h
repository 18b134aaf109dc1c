#pragma once

#include "planner/model/map.h"

namespace canopy {

/// For shapes whose outlines are where a robot's centre drove: the true edges, which lie the body's radius
/// further out. So ground grows, and obstacles shrink. No part of an obstacle gets so small that the centre
/// could enter it.
NamedShapes withTrueEdges(NamedShapes driven, const Map& site);

} // namespace canopy
