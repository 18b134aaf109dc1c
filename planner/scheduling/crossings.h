#pragma once

#include "planner/model/trajectory.h"

#include <array>

namespace canopy {

/// Where two robots' ways come too near each other, without a break. One robot must be through it first.
struct Crossing {
    /// A drive of each robot, by its number.
    struct Pair {
        std::array<int, 2> drives;
        std::array<bool, 2> endsNear; ///< Then the robot is still in the other's way while it stands there.
    };

    std::array<int, 2> robots;
    std::array<int, 2> entries; ///< The first drive of each in it.
    std::vector<Pair> pairs{};
    /// False for a robot that starts in the other's way, or in whose way the other ends.
    std::array<bool, 2> mayYield{true, true};
};

/// The crossings of some lines, one for each robot. Drive n leads from point n to the next, and none is
/// longer than `longest`. A line of one point must repeat it.
std::vector<Crossing> crossingsOf(const std::vector<Polyline>& lines, double apart, double longest);

} // namespace canopy
