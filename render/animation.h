#pragma once

#include "render/scene.h"

#include <functional>

namespace canopy {

/// From the name of a plan's model, such as "MIP-SRH β=0.6".
std::optional<Reduction> reductionInModelOf(const Plan& plan);

/// A scene's plan as a GIF with a caption. It shows the inferior graphs, if the plan came from PRH or SRH on
/// a small grid, then the subtrees, if it has any, and then the driving. `progress` may be empty.
std::string gifOf(const Scene& scene, const Viewport& view, const std::function<void(double)>& progress);

} // namespace canopy
