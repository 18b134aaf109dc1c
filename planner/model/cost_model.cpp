#include "planner/model/cost_model.h"

#include "planner/model/map_kind.h"
#include "planner/model/site/machines.h"
#include "planner/model/sorties.h"

namespace canopy {
namespace {

double yawOf(const Map& map, Heading heading)
{
    constexpr std::array kQuarters{0, -1, 2, 1};
    return std::remainder(kQuarters[heading] * std::numbers::pi / 2 + (map.frame ? map.frame->yaw : 0),
                          2 * std::numbers::pi);
}

} // namespace

int countTurns(const GridRoute& route)
{
    const Path& path = route.path;
    int turns = 0;
    for (int i = 2; i < sizeOf(path); ++i)
        if (!route.rechargesAt(i - 1))
            turns += quarterTurns(headingOf(path[i - 2], path[i - 1]), headingOf(path[i - 1], path[i]));
    return turns;
}

bool startsInTheAir(const Map& map, int robot)
{
    return map.machine().takesOff && map.startOf(map.robots[robot]) != map.dockOf(map.robots[robot]);
}

bool hoversTooLong(const Map& map, int robot, const Trajectory& trajectory)
{
    if (!startsInTheAir(map, robot))
        return false;
    Sortie first = sortiesOf(trajectory, map.robots[robot]).front();
    first.setsOut = 0;
    return first.isTooLong();
}

CostModel::CostModel(const Map& map, double turnTime) : m_map(&map)
{
    double totalSpeed = 0;
    for (const Robot& robot : map.robots)
        totalSpeed += 1 / m_paces.emplace_back(map.kind().paceOf(map, robot));
    if (totalSpeed > 0) {
        m_typicalPace = sizeOf(m_paces) / totalSpeed;
        m_slowestPace = std::ranges::max(m_paces);
    }
    m_typicalMotion = map.vehicle().motion(1 / m_typicalPace, turnTime, map);
    m_turnTime = m_typicalMotion->turnTime();
    for (int robot = 0; robot < sizeOf(m_paces); ++robot) {
        const bool isAsBefore = robot > 0 && m_paces[robot] == m_paces[robot - 1] &&
                                map.robots[robot].machine == map.robots[robot - 1].machine;
        m_motions.push_back(isAsBefore
                                ? m_motions.back()
                                : map.vehicleOf(map.robots[robot])
                                      .motion(1 / m_paces[robot], turnTimeOf(map, robot, turnTime), map));
        m_turnTimes.push_back(m_motions.back()->turnTime());
    }
}

double CostModel::sortieOverhead(int robot, bool isFirst) const
{
    const Motion::Ends ends = endsOfSortie(robot, isFirst);
    return ends.settingOut + ends.stopping;
}

Trajectory CostModel::timedAsAWhole(int robot, const Trajectory& trajectory) const
{
    const Motion& own = motionOf(robot);
    return own.timed(own.inGear(trajectory, m_map->robots[robot].headingAtStart()), rechargeTime(robot),
                     startsInTheAir(*m_map, robot));
}

GridRoute CostModel::timed(int robot, GridRoute route) const
{
    route.turns = countTurns(route);
    route.time = drive(robot, route, [](const Step&) {});
    return route;
}

Trajectory CostModel::trajectoryOf(int robot, const GridRoute& route) const
{
    const Path& path = route.path;
    const Terrain& terrain = m_map->terrain();
    const std::array yaws{yawOf(*m_map, East), yawOf(*m_map, South), yawOf(*m_map, West),
                          yawOf(*m_map, North)};
    Trajectory trajectory(m_map->centreOf(path.front()));
    const double time = drive(robot, route, [&](const Step& step) {
        const double ready = std::min(step.ready, step.depart);
        if (route.rechargesAt(step.index))
            trajectory.stay(Segment::Recharge, ready);
        else if (step.turns > 0 && ready > trajectory.ends())
            trajectory.stay(Segment::Turn, ready);
        if (step.depart != trajectory.ends())
            trajectory.stay(Segment::Wait, step.depart);
        const Subcell to = path[step.index + 1];
        trajectory.drive(m_map->centreOf(to), step.arrive,
                         terrain.isRequired(path[step.index]) || terrain.isRequired(to), yaws[step.heading]);
    });
    if (path.size() == 1)
        trajectory.stay(Segment::Wait, time);
    if (route.rechargesAt(route.lastIndex()))
        trajectory.stay(Segment::Recharge, time);
    return trajectory;
}

Trajectory CostModel::trajectoryOf(int robot, const Routes& routes) const
{
    const auto* onGrid = std::get_if<GridRoutes>(&routes);
    return onGrid != nullptr ? trajectoryOf(robot, (*onGrid)[robot])
                             : std::get<SiteRoutes>(routes)[robot].trajectory;
}

void CostModel::extend(int robot, Trajectory& trajectory, Position to, bool toolIsOn) const
{
    const std::vector<SlowGround::Stretch> stretches = slowGround().stretchesInFrame(trajectory.end(), to);
    const Position way = to - trajectory.end();
    const double heading = std::atan2(way.y, way.x);
    turnTo(heading, trajectory);
    for (const auto& [end, slowness] : stretches)
        trajectory.drive(end, trajectory.ends() + driving(robot, slowness * distance(trajectory.end(), end)),
                         toolIsOn, heading);
}

void CostModel::turnTo(double heading, Trajectory& trajectory) const
{
    const double ready =
        trajectory.ends() + turning(quarterTurnsBetween(trajectory.heading().value_or(heading), heading));
    if (ready > trajectory.ends())
        trajectory.stay(Segment::Turn, ready);
}

void CostModel::extend(int robot, Trajectory& trajectory, const SlowGround::Stretch& stretch,
                       double notBefore) const
{
    const auto [to, slowness] = stretch;
    const Position way = to - trajectory.end();
    const double heading = std::atan2(way.y, way.x);
    turnTo(heading, trajectory);
    if (clearlyLess(trajectory.ends(), notBefore))
        trajectory.stay(Segment::Wait, notBefore);
    trajectory.drive(to, trajectory.ends() + driving(robot, slowness * distance(way, {})), true, heading);
}

} // namespace canopy
