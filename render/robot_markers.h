#pragma once

#include "render/scene.h"

namespace canopy {

/// Where a robot is drawn.
struct RobotMarker {
    QPointF centre; ///< On the screen.
    double radius;
    std::optional<double> angle{}; ///< While it is under way, or if it steers and has a heading.
    bool waiting = false;
    std::optional<double> battery{}; ///< From 0 to 1.
};

/// One for each robot of the scene's map. Robots that share a start are set out side by side.
std::vector<RobotMarker> robotMarkers(const Scene& scene, const Viewport& view);
/// The robot whose marker is at a point of the screen, or -1.
int robotAt(const Scene& scene, const Viewport& view, QPointF pixel);

/// The robot whose dock is at a point of the screen, or -1. Only a dock that has been placed counts.
int dockAt(const Scene& scene, const Viewport& view, QPointF pixel);

/// The robot that first covers a point of the map in the scene's plan, or -1.
int robotCovering(const Scene& scene, QPointF point);

} // namespace canopy
