#include "planner/scheduling/crossings.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/model/point_index.h"

#include <map>

namespace canopy {
namespace {

struct NearDrives {
    std::array<int, 4> key; ///< The two robots, and then their drives.
    std::array<bool, 2> beginsNear;
    std::array<bool, 2> endsNear;
};

/// In the order of their keys.
std::vector<NearDrives> nearDrivesOf(const std::vector<Polyline>& lines, double apart, double longest)
{
    std::vector<std::pair<int, int>> drives;
    Polyline middles;
    for (int robot = 0; robot < sizeOf(lines); ++robot) {
        for (int drive = 0; drive + 1 < sizeOf(lines[robot]); ++drive) {
            drives.emplace_back(robot, drive);
            middles.push_back(between(lines[robot][drive], lines[robot][drive + 1], 0.5) -
                              lines.front().front());
        }
    }
    const PointIndex index(std::move(middles), longest + apart);
    std::vector<NearDrives> near;
    for (int number = 0; const auto& [robot, drive] : drives) {
        const Position from = lines[robot][drive];
        const Position to = lines[robot][drive + 1];
        for (const auto& [gap, found] : index.within(index.points()[number++], longest + apart)) {
            const auto [other, theirs] = drives[found];
            if (other <= robot)
                continue;
            const Position begin = lines[other][theirs];
            const Position end = lines[other][theirs + 1];
            const NearDrives pair{
                {robot, other, drive, theirs},
                {distanceToSegment(from, begin, end) < apart, distanceToSegment(begin, from, to) < apart},
                {distanceToSegment(to, begin, end) < apart, distanceToSegment(end, from, to) < apart}};
            const bool intersect = cross(to - from, begin - from) * cross(to - from, end - from) < 0 &&
                                   cross(end - begin, from - begin) * cross(end - begin, to - begin) < 0;
            if (intersect || pair.beginsNear != std::array{false, false} ||
                pair.endsNear != std::array{false, false})
                near.push_back(pair);
        }
    }
    std::ranges::sort(near, {}, &NearDrives::key);
    return near;
}

} // namespace

std::vector<Crossing> crossingsOf(const std::vector<Polyline>& lines, double apart, double longest)
{
    const std::vector<NearDrives> near = nearDrivesOf(lines, apart, longest);
    DisjointSets joined(sizeOf(near));
    for (int index = 0; index < sizeOf(near); ++index) {
        for (int side = 0; side < 2; ++side) {
            std::array<int, 4> next = near[index].key;
            ++next.at(2 + side);
            const auto found = std::ranges::lower_bound(near, next, {}, &NearDrives::key);
            if (near[index].endsNear.at(side) && found != near.end() && found->key == next)
                joined.unite(index, static_cast<int>(found - near.begin()));
        }
    }

    std::vector<Crossing> crossings;
    std::map<int, int> numbers;
    for (int index = 0; const NearDrives& pair : near) {
        const std::array drives{pair.key[2], pair.key[3]};
        const auto [number, isNew] = numbers.emplace(joined.find(index++), sizeOf(crossings));
        if (isNew)
            crossings.push_back({{pair.key[0], pair.key[1]}, drives});
        Crossing& crossing = crossings[number->second];
        crossing.pairs.push_back({drives, pair.endsNear});
        for (int side = 0; side < 2; ++side) {
            crossing.entries.at(side) = std::min(crossing.entries.at(side), drives.at(side));
            if (drives.at(side) == 0 && pair.beginsNear.at(side))
                crossing.mayYield.at(side) = false;
            if (drives.at(side) + 2 == sizeOf(lines[pair.key.at(side)]) && pair.endsNear.at(side))
                crossing.mayYield.at(1 - side) = false;
        }
    }
    return crossings;
}

} // namespace canopy
