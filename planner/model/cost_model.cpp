#include "planner/model/cost_model.h"

namespace canopy {
namespace {

double paceOf(const Map& map, const Robot& robot)
{
    if (!robot.speed)
        return 1;
    // A step over ground of weight 1 has the length 1/4, and crosses one sub-cell.
    const double metresPerLength = map.frame ? 4 * map.frame->subcellSize : 1;
    return metresPerLength / *robot.speed;
}

} // namespace

int countTurns(const Path& path)
{
    int turns = 0;
    for (int i = 2; i < sizeOf(path); ++i)
        turns += quarterTurns(headingOf(path[i - 2], path[i - 1]), headingOf(path[i - 1], path[i]));
    return turns;
}

CostModel::CostModel(const Map& map, double turnTime) : m_map(&map), m_turnTime(turnTime)
{
    double totalSpeed = 0;
    for (const Robot& robot : map.robots)
        totalSpeed += 1 / m_paces.emplace_back(paceOf(map, robot));
    if (totalSpeed > 0)
        m_typicalPace = sizeOf(m_paces) / totalSpeed;
}

Route CostModel::timed(int robot, Route route) const
{
    route.turns = countTurns(route.path);
    route.time = drive(robot, route, [](const Step&) {});
    return route;
}

} // namespace canopy
