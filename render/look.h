#pragma once

#include "render/layers.h"

namespace canopy {

/// How a kind of map is drawn.
struct MapLook {
    void (*paintGround)(const Easel& easel);
    void (*paintRoutes)(const Easel& easel);
    /// The robot that first covers a point of the map in a scene's plan, or −1.
    int (*robotCovering)(const Scene& scene, QPointF point);
    /// Robots are as large as they really are, unless that is too small to see. Otherwise they fit their
    /// cells.
    bool drawsTrueSize;
    double pixelsPerLane; ///< Enough to tell the lines of neighbouring lanes apart.
    int removedShade; ///< How much of an obstacle's colour the ground has that a heuristic removes, out of
                      ///< 256.
    const char* part; ///< What the paper's methods give to a robot.
};

const MapLook& lookOf(const Map& map);

} // namespace canopy
