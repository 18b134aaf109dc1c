#include "planner/model/cost_model.h"

#include "planner/model/sorties.h"

namespace canopy {
namespace {

double paceOf(const Map& map, const Robot& robot)
{
    if (map.isSite())
        return 1 / robot.speed.value_or(map.vehicle().speed);
    if (!robot.speed)
        return 1;
    // A step over ground of weight 1 has the length 1/4, and crosses one sub-cell.
    const double metresPerLength = map.frame ? 4 * map.frame->subcellSize : 1;
    return metresPerLength / *robot.speed;
}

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
    return map.vehicle().flies() && map.startOf(map.robots[robot]) != map.dockOf(map.robots[robot]);
}

bool hoversTooLong(const Map& map, int robot, const Trajectory& trajectory)
{
    if (!startsInTheAir(map, robot))
        return false;
    Sortie first = sortiesOf(trajectory, map.robots[robot]).front();
    first.setsOut = 0;
    return first.isTooLong();
}

CostModel::CostModel(const Map& map, double turnTime)
    : m_map(&map), m_hasInertia(map.vehicle().hasInertia()), m_steers(map.vehicle().steers()),
      m_rotationTime(m_steers ? 0 : turnTime)
{
    double totalSpeed = 0;
    for (const Robot& robot : map.robots)
        totalSpeed += 1 / m_paces.emplace_back(paceOf(map, robot));
    if (totalSpeed > 0) {
        m_typicalPace = sizeOf(m_paces) / totalSpeed;
        m_slowestPace = std::ranges::max(m_paces);
    }
    const auto turnTimeAt = [&](double pace) {
        constexpr double kLongLegSeconds = 1e4;
        if (m_steers)
            return map.vehicle().reverses ? SteeredMotion(*map.site(), 1 / pace).gearChangeTime() : 0;
        return m_hasInertia
                   ? motionAt(pace).cornerTime({kLongLegSeconds / pace, 0}, {0, kLongLegSeconds / pace})
                   : turnTime;
    };
    m_turnTime = turnTimeAt(m_typicalPace);
    std::ranges::transform(m_paces, std::back_inserter(m_turnTimes), turnTimeAt);
}

Motion CostModel::motionAt(double pace) const
{
    return {m_map->vehicle(), 1 / pace, m_rotationTime, *m_map->site()};
}

double CostModel::weightOf(const Polyline& line, Position facing) const
{
    return m_steers ? SteeredMotion(*m_map->site(), 1).weightOf(line, facing) : slowGround().weightOf(line);
}

double CostModel::turnsAt(Position in, Position out, double slowness) const
{
    constexpr double kStraightOn = 1e-6;
    const double pace = slowness * m_typicalPace;
    if (in == Position() || out == Position())
        return m_hasInertia && in != out ? motionAt(pace).restTime(in + out) / m_turnTime : 0;
    const double quarters = quarterTurns(in, out);
    return m_hasInertia && quarters > kStraightOn ? motionAt(pace).cornerTime(in, out) / m_turnTime
                                                  : quarters;
}

double CostModel::turnsAlong(const Polyline& line, std::optional<Position> before,
                             std::optional<Position> after) const
{
    if (m_steers)
        return SteeredMotion::gearChangesOn(line, before.value_or(Position()), after.value_or(Position()));
    const bool followsGround = m_map->vehicle().flies() && m_map->site()->heights;
    const bool changesSpeed = m_hasInertia && m_map->site()->shapes.has(Role::Slow);
    const auto slownessAt = [&](Position corner) {
        return changesSpeed ? slowGround().slownessAt(corner) : 1;
    };
    double turns = 0;
    for (int i = 1; i < sizeOf(line); ++i) {
        turns += before ? turnsAt(*before, line[i] - line[i - 1], slownessAt(line[i - 1])) : 0;
        if (changesSpeed)
            turns += motionAt(m_typicalPace).speedChangeTime(line[i - 1], line[i]) / m_turnTime;
        before = line[i] - line[i - 1];
        if (followsGround)
            turns += motionAt(m_typicalPace)
                         .slopeTime(m_map->frame->fromLocal(line[i - 1]), m_map->frame->fromLocal(line[i])) /
                     m_turnTime;
    }
    return turns + (before && after ? turnsAt(*before, *after, slownessAt(line.back())) : 0);
}

double CostModel::sortieOverhead(int robot, bool isFirst) const
{
    if (!m_map->vehicle().flies())
        return m_steers ? 2 * steeredMotionOf(robot).restTime() : 0;
    const Motion motion = motionOf(robot);
    return (isFirst && startsInTheAir(*m_map, robot) ? 0 : motion.takeOffTime()) + motion.landingTime();
}

Trajectory CostModel::timedAsAWhole(int robot, Trajectory trajectory) const
{
    if (m_steers)
        return steeredMotionOf(robot).timed(withGears(trajectory, m_map->robots[robot].headingAtStart()),
                                            rechargeTime(robot));
    if (!m_hasInertia)
        return trajectory;
    return motionOf(robot).timed(trajectory, rechargeTime(robot), startsInTheAir(*m_map, robot));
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

void CostModel::extend(int robot, Trajectory& trajectory, Position to) const
{
    const std::vector<SlowGround::Stretch> stretches = slowGround().stretchesInFrame(trajectory.end(), to);
    const Position way = to - trajectory.end();
    const double heading = std::atan2(way.y, way.x);
    turnTo(heading, trajectory);
    for (const auto& [end, slowness] : stretches)
        trajectory.drive(end, trajectory.ends() + driving(robot, slowness * distance(trajectory.end(), end)),
                         true, heading);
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
