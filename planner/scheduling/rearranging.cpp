#include "planner/scheduling/rearranging.h"

#include "planner/base/random.h"
#include "planner/model/features.h"
#include "planner/model/sorties.h"

namespace canopy {

Trajectory rearranged(const Map& site, const CostModel& costs, int robot, const Trajectory& planned,
                      bool backwards, std::uint64_t seed)
{
    const Robot& settings = site.robots[robot];
    if ((!backwards && seed == 0) || (featuresOf(site) & OrderedLaps) != 0 || costs.steers())
        return planned;
    const Polyline whole = planned.line();
    std::vector<Polyline> lines;
    for (const Sortie& sortie : sortiesOf(planned, settings))
        lines.emplace_back(whole.begin() + sortie.first, whole.begin() + sortie.last + 1);
    if (backwards && whole.front() == whole.back() && (lines.size() == 1 || !settings.charge)) {
        std::ranges::reverse(lines);
        std::ranges::for_each(lines, std::ranges::reverse);
    }
    Random random(seed);
    const auto isRound = [](const Polyline& line) { return line.front() == line.back(); };
    const int first = isRound(lines.front()) && !settings.charge ? 0 : 1;
    for (int index = first; seed != 0 && index < sizeOf(lines) && isRound(lines[index]); ++index) {
        if (random.coinFlip())
            std::ranges::reverse(lines[index]);
        std::swap(lines[index], lines[random.between(first, index)]);
    }
    Trajectory trajectory(planned.start());
    for (const Polyline& line : lines) {
        if (&line != &lines.front())
            costs.recharge(robot, trajectory);
        for (const Position corner : std::span(line).subspan(1))
            costs.extend(robot, trajectory, corner);
    }
    return costs.withOwnMotion(robot, std::move(trajectory));
}

} // namespace canopy
