#pragma once

#include "planner/search/cells/ownership.h"

namespace canopy {

/// What an annealing run on cells may change. By default, everything.
struct Freedom {
    /// If given, the vertices that each robot may use.
    const Ownership* allowed = nullptr;
    /// If given, the robots whose sets may change. Only their loads count.
    std::vector<bool> moving{};
    /// Vertices, each with a robot that must keep it.
    std::vector<std::pair<int, int>> pinned{};

    bool isPinned(int vertex, int robot) const
    {
        return std::find(pinned.begin(), pinned.end(), std::pair(vertex, robot)) != pinned.end();
    }
    bool moves(int robot) const { return moving.empty() || moving[robot]; }
    bool mayGain(int vertex, int robot) const
    {
        return moves(robot) && (allowed == nullptr || allowed->has(vertex, robot));
    }

    /// The loads, with 0 for each robot that does not move.
    std::vector<double> counted(std::vector<double> loads) const
    {
        for (int robot = 0; robot < sizeOf(loads); ++robot)
            loads[robot] = moves(robot) ? loads[robot] : 0;
        return loads;
    }
};

} // namespace canopy
