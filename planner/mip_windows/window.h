#pragma once

#include "planner/base/random.h"
#include "planner/mip_windows/working_cover.h"

namespace canopy {

/// The part of a cover that CBC may change: some vertices, for a few robots.
struct Window {
    std::vector<int> robots;
    VertexSet vertices;
};

/// A window of about `vertexCount` vertices and at most `mostRobots` robots, round one or more places where a
/// heavy robot borders on others. It has no vertices if the robot that was drawn could give nothing away.
Window chooseWindow(const WorkingCover& cover, int vertexCount, int mostRobots, Random& random);

} // namespace canopy
