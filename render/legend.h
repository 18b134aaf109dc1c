#pragma once

#include "render/scene.h"

namespace canopy {

inline constexpr int kLegendHeight = 26;

/// Gives the map's scale, and explains the colours and marks that the scene shows just now, along one strip.
/// Returns the width that it needs, which is 0 if it has only free ground and obstacles to explain.
double paintLegend(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& strip);

} // namespace canopy
