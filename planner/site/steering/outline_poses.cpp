#include "planner/site/steering/outline_poses.h"

namespace canopy {

std::vector<OutlinePose> posesAlongOutline(const Ring& outline, double spacing, double radius, double closest)
{
    // An arc that fits exactly may, after rounding, need a whole loop.
    constexpr double kRoomForArc = 1.002;
    const int count = sizeOf(outline);
    int longest = 0;
    const auto corner = [&](int index) { return outline[index % count]; };
    for (int side = 0; side < count; ++side)
        if (distance(corner(side), corner(side + 1)) > distance(corner(longest), corner(longest + 1)))
            longest = side;
    Polyline line{between(corner(longest), corner(longest + 1), 0.5)};
    for (int index = 1; index <= count; ++index)
        line.push_back(corner(longest + index));
    line.push_back(Position(line.front()));

    const auto bendAt = [&](int index) {
        return index == 0 || index + 1 == sizeOf(line)
                   ? 0
                   : angleBetween(line[index] - line[index - 1], line[index + 1] - line[index]);
    };
    std::vector<OutlinePose> poses{{{line[0], headingOf(line[1] - line[0])}}};
    const auto add = [&](const Pose& pose, double along) {
        if (along >= poses.back().along + closest)
            poses.push_back({pose, along});
    };
    double before = 0;
    for (int side = 0; side + 1 < sizeOf(line); ++side) {
        const Pose begins{line[side], headingOf(line[side + 1] - line[side])};
        const double length = distance(line[side], line[side + 1]);
        const auto arcAt = [&](int index) {
            return kRoomForArc * radius * std::tan(std::max(0.0, bendAt(index)) / 2);
        };
        std::vector marks{0.0, length};
        for (const double mark : {arcAt(side), length - arcAt(side + 1)})
            if (mark > closest && mark < length - closest)
                marks.push_back(mark);
        std::ranges::sort(marks);
        for (int mark = 1; mark < sizeOf(marks); ++mark) {
            const int steps =
                std::max(marks.size() == 2 ? 2 : 1,
                         static_cast<int>(std::ceil((marks[mark] - marks[mark - 1]) / spacing)));
            for (int step = 1; step < steps + (mark + 1 < sizeOf(marks) ? 1 : 0); ++step) {
                const double metres =
                    std::lerp(marks[mark - 1], marks[mark], static_cast<double>(step) / steps);
                add(begins.ahead(metres), before + metres);
            }
        }
        before += length;
        if (bendAt(side + 1) < 0)
            add({line[side + 1], begins.heading + bendAt(side + 1) / 2}, before);
    }
    if (poses.size() > 1 && before < poses.back().along + closest)
        poses.pop_back();
    poses.push_back({poses.front().pose, before});
    return poses;
}

} // namespace canopy
