#pragma once

#include "planner/base/random.h"

namespace canopy {

/// Picks a few robots to search while the others stay as they are: one, most often among the slowest, and
/// more that each touch an earlier one's ground. `forEachTouching(robot, visit)` names the robots that touch
/// one.
///
/// A map often has several bottlenecks, and relief may have to be passed along a chain of robots. Progress on
/// one link is invisible in the coverage time, but not in the time of the slowest of these few.
template <typename ForEachTouching>
std::vector<int> pickNeighbourhood(const std::vector<double>& loads, const ForEachTouching& forEachTouching,
                                   Random& random)
{
    constexpr int kLargestNeighbourhood = 7;
    constexpr double kNearlySlowest = 0.995;
    constexpr double kStartAtSlowestChance = 0.6;
    const int size = random.between(2, std::max(2, std::min(sizeOf(loads) - 1, kLargestNeighbourhood)));
    const double threshold = random.chance(kStartAtSlowestChance)
                                 ? kNearlySlowest * *std::max_element(loads.begin(), loads.end())
                                 : 0;
    std::vector<int> candidates;
    for (int robot = 0; robot < sizeOf(loads); ++robot)
        if (loads[robot] >= threshold)
            candidates.push_back(robot);
    candidates = {random.pick(candidates)};

    std::vector<int> picked;
    std::vector<bool> met(loads.size());
    met[candidates.front()] = true;
    while (!candidates.empty() && sizeOf(picked) < size) {
        std::swap(candidates[random.below(sizeOf(candidates))], candidates.back());
        picked.push_back(candidates.back());
        candidates.pop_back();
        forEachTouching(picked.back(), [&](int other) {
            if (!met[other])
                candidates.push_back(other);
            met[other] = true;
        });
    }
    return picked;
}

} // namespace canopy
