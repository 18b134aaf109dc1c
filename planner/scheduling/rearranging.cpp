#include "planner/scheduling/rearranging.h"

#include "planner/base/random.h"
#include "planner/model/features.h"
#include "planner/model/sorties.h"

namespace canopy {
namespace {

/// A whole route's line or path, as one for each sortie, in their new order and directions.
template <typename Line>
std::vector<Line> rearrangedSorties(const Line& whole, const Trajectory& planned, const Robot& robot,
                                    bool backwards, std::uint64_t seed)
{
    std::vector<Line> lines;
    for (const Sortie& sortie : sortiesOf(planned, robot))
        lines.emplace_back(whole.begin() + sortie.first, whole.begin() + sortie.last + 1);
    if (backwards && whole.front() == whole.back() && (lines.size() == 1 || !robot.charge)) {
        std::ranges::reverse(lines);
        std::ranges::for_each(lines, std::ranges::reverse);
    }
    Random random(seed);
    const auto isRound = [](const Line& line) { return line.front() == line.back(); };
    const int first = isRound(lines.front()) && !robot.charge ? 0 : 1;
    for (int index = first; seed != 0 && index < sizeOf(lines) && isRound(lines[index]); ++index) {
        if (random.coinFlip())
            std::ranges::reverse(lines[index]);
        std::swap(lines[index], lines[random.between(first, index)]);
    }
    return lines;
}

} // namespace

Trajectory rearranged(const Map& site, const CostModel& costs, int robot, const Trajectory& planned,
                      bool backwards, std::uint64_t seed)
{
    if ((!backwards && seed == 0) || (featuresOf(site) & OrderedLaps) != 0 || !site.vehicle().mayLeaveLine())
        return planned;
    const auto lines = rearrangedSorties(planned.line(), planned, site.robots[robot], backwards, seed);
    Trajectory trajectory(planned.start());
    for (const Polyline& line : lines) {
        if (&line != &lines.front())
            costs.recharge(robot, trajectory);
        for (const Position corner : std::span(line).subspan(1))
            costs.extend(robot, trajectory, corner);
    }
    return costs.timedAsAWhole(robot, trajectory);
}

GridRoute rearranged(const Map& grid, const CostModel& costs, int robot, const GridRoute& planned,
                     bool backwards, std::uint64_t seed)
{
    if (!backwards && seed == 0)
        return planned;
    const auto paths = rearrangedSorties(planned.path, costs.trajectoryOf(robot, planned), grid.robots[robot],
                                         backwards, seed);
    GridRoute route{paths.front()};
    for (const Path& path : std::span(paths).subspan(1)) {
        route.recharges.push_back(route.lastIndex());
        route.path.insert(route.path.end(), path.begin() + 1, path.end());
    }
    return costs.timed(robot, std::move(route));
}

} // namespace canopy
