#pragma once

#include "render/scene.h"

namespace canopy {

inline constexpr int kLegendHeight = 26;

/// Explains, along one strip, the colours and marks that the scene shows just now.
void paintLegend(QPainter& painter, const Scene& scene, const QRectF& strip);

} // namespace canopy
