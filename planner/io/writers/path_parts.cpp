#include "planner/io/writers/path_parts.h"

#include "planner/model/point_index.h"

namespace canopy {
namespace {

/// In metres: a little more than Nav2's default `xy_goal_tolerance` of 0.25.
constexpr double kGoalReach = 0.27;

} // namespace

std::vector<PathPart> equalParts(int poses, int mostPoses)
{
    const std::int64_t legs = poses - 1;
    const std::int64_t count = std::max<std::int64_t>(1, (legs + mostPoses - 2) / (mostPoses - 1));
    std::vector<PathPart> parts;
    for (int part = 0; part < count; ++part)
        parts.push_back({static_cast<int>(part * legs / count), static_cast<int>((part + 1) * legs / count)});
    return parts;
}

std::vector<PathPart> openParts(const Polyline& poses, int mostPoses)
{
    const PointIndex index(poses, kGoalReach);
    const auto isOpen = [&](int first, int last) {
        int approach = last;
        while (approach > first && distance(poses[approach - 1], poses[last]) <= kGoalReach)
            --approach;
        return approach > first &&
               std::ranges::none_of(index.within(poses[last], kGoalReach), [&](const auto& near) {
                   return near.second >= first && near.second < approach;
               });
    };
    const int end = sizeOf(poses) - 1;
    std::vector<PathPart> parts;
    for (int first = 0; parts.empty() || first < end; first = parts.back().last) {
        // A cut that is needed only because the path closes goes near the middle, which leaves no stub.
        const int wanted = first + equalParts(end - first + 1, mostPoses).front().last;
        int last = wanted == end && !isOpen(first, end) ? (first + end + 1) / 2 : wanted;
        while (last > first && !isOpen(first, last))
            --last;
        // A stretch that never gets away from its own end cannot be helped.
        parts.push_back({first, last > first ? last : wanted});
    }
    return parts;
}

} // namespace canopy
