#pragma once

#include "planner/model/map.h"

namespace canopy {

// What painting does to a site's shapes. The painted area is in the map's frame; any of it that is off the
// map is ignored.

/// With the area added to the shape of this role that holds what has been painted. A keep-out leaves room for
/// the robots' starts and docks.
NamedShapes shapesAfterPainting(const Map& site, Shapes area, Role role);

/// With the area made this slow, whatever it was. A slowness of 1 or less makes it plain ground.
NamedShapes shapesAfterSlowing(const Map& site, Shapes area, double slowness);

/// With the area made ground to be covered, as far as shapes can: a scan's obstacles stay. A fence loses each
/// side that the area touches.
NamedShapes shapesAfterErasing(const Map& site, Shapes area);

} // namespace canopy
