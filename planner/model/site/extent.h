#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Lays the frame of a site without a scan round its ground, with squares that are a small part of the tool's
/// width. Planning does not use those: they are what `--robot X,Y` counts, and what a brush paints. It does
/// nothing to any other map. Throws `InputError` if the site has no ground, or the ground spans too far for
/// its tool.
void fitFrameToShapes(Map& map);

} // namespace canopy
