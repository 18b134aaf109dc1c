#pragma once

#include "render/scene.h"

#include <functional>

namespace canopy {

/// A scene's plan as a GIF with a caption. It shows the inferior graphs, if the plan came from PRH or SRH on
/// a small grid, then the subtrees, if it has any, and then the driving. `progress` may be empty.
std::string gifOf(const Scene& scene, const Viewport& view, const std::function<void(double)>& progress);

} // namespace canopy
