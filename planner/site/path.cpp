#include "planner/site/path.h"

#include "planner/model/site/tool_switching.h"
#include "planner/site/worked_line.h"

namespace canopy {

SiteRoute routeAlong(const SiteRoadmap& site, int robot, const std::vector<Polyline>& lines)
{
    const Map& map = site.map();
    const CostModel& costs = site.costs();
    const double straight = kRelativeTolerance * map.toolWidth();
    // A route begins and ends exactly where the map says, whatever the rounding of local metres.
    const auto inFrame = [&](Position corner) {
        for (const Position base :
             {map.startOf(map.robots[robot]), map.dockOf(map.robots[robot]), map.endOf(map.robots[robot])})
            if (corner == map.frame->toLocal(base))
                return base;
        return map.frame->fromLocal(corner);
    };
    Trajectory trajectory(inFrame(lines.front().front()));
    for (const Polyline& plain : lines) {
        if (&plain != &lines.front())
            costs.recharge(robot, trajectory);
        const std::vector<WorkedPoint> line = workedLine(site, plain);
        Position corner = line.front().at;
        for (int i = 1; i < sizeOf(line); ++i) {
            const auto [at, works] = line[i];
            if (i + 1 < sizeOf(line) && distanceToSegment(at, corner, line[i + 1].at) <= straight &&
                line[i + 1].works == works)
                continue;
            corner = at;
            if (inFrame(corner) == trajectory.end())
                continue;
            if (map.machine().drivesCurves)
                trajectory.drive(inFrame(corner), 0, works); // It is timed below.
            else
                costs.extend(robot, trajectory, inFrame(corner), works);
        }
    }
    return SiteRoute(costs.timedAsAWhole(
        robot,
        withToolSwitched(map, costs.motionOf(robot).inGear(trajectory, map.robots[robot].headingAtStart()))));
}

} // namespace canopy
