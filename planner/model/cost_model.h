#pragma once

#include "planner/model/plan.h"
#include "planner/model/site/motion.h"
#include "planner/model/site/steered_motion.h"

namespace canopy {

/// The step from `path[index]` to `path[index + 1]`. The robot turns or recharges, then waits, then drives.
struct Step {
    int index = 0;
    Heading heading = East;
    int turns = 0;    ///< Before the step. The first heading of each sortie is free.
    double ready = 0; ///< When it has arrived, and turned or recharged.
    double depart = 0;
    double arrive = 0;
};

/// In quarter turns.
int countTurns(const GridRoute& route);

/// Whether a robot flies and starts away from its home, as after a replan. It then needs no take-off at
/// first.
bool startsInTheAir(const Map& map, int robot);
/// Whether such a robot's battery runs out in its first sortie, since any wait before that is spent hovering.
bool hoversTooLong(const Map& map, int robot, const Trajectory& trajectory);

/// How long things take. A robot drives a length at its own pace, and spends the turn time on each quarter
/// turn. Every time in a plan is worked out here; searches and bounds take the same rates from it. The map
/// must outlive the model.
/// On a site, what a robot's machine adds to that comes from its `Motion`.
class CostModel {
public:
    CostModel(const Map& map, double turnTime);
    explicit CostModel(const Plan& plan) : CostModel(*plan.map, plan.turnTime) {}

    const Motion& motionOf(int robot) const { return *m_motions[robot]; }
    /// That of a robot of the mean speed, which the searches take for all.
    const Motion& motion() const { return *m_typicalMotion; }
    double turnTime() const { return m_turnTime; }
    double rotationTime() const { return motion().rotationTime(); }
    const Vehicle& vehicle() const { return m_map->vehicle(); }
    bool hasInertia() const { return vehicle().hasInertia(); }
    /// Of a site. A length in the searches is a weight on it.
    const SlowGround& slowGround() const { return m_map->site()->shapes.slowGround(); }
    /// See `Motion` for these two.
    double weightOf(const Polyline& line, Position facing = {}) const
    {
        return motion().weightOf(line, facing);
    }
    double turnsAlong(const Polyline& line, std::optional<Position> before = {},
                      std::optional<Position> after = {}) const
    {
        return motion().turnsAlong(line, before, after);
    }
    Motion::Ends endsOfSortie(int robot, bool isFirst) const
    {
        return motionOf(robot).endsOfSortie(isFirst && startsInTheAir(*m_map, robot));
    }
    /// What they add to a sortie.
    double sortieOverhead(int robot, bool isFirst) const;
    /// The time that a robot takes for one unit of length.
    double pace(int robot) const { return m_paces[robot]; }
    double fastestPace() const { return *std::min_element(m_paces.begin(), m_paces.end()); }
    double slowestPace() const { return m_slowestPace; }
    /// The pace of a robot of the mean speed.
    double typicalPace() const { return m_typicalPace; }

    double rechargeTime(int robot) const { return m_map->robots[robot].timeOnDock(); }
    double driving(int robot, double length) const { return m_paces[robot] * length; }
    double turning(double quarterTurns) const { return quarterTurns * m_turnTime; }
    double time(int robot, double length, double quarterTurns) const
    {
        return driving(robot, length) + quarterTurns * m_turnTimes[robot];
    }
    double stepTime(int robot, Subcell from, Subcell to) const
    {
        return driving(robot, m_map->terrain().stepLength(from, to));
    }

    /// Calls `visit(step)` along a robot's route, and returns the time at which it is done. A robot that
    /// stays where it is takes the time to cover that one sub-cell.
    template <typename Visit>
    double drive(int robot, const GridRoute& route, const Visit& visit) const
    {
        const Path& path = route.path;
        if (path.size() == 1)
            return driving(robot, m_map->terrain().weight(path.front()));
        Step step;
        for (; step.index + 1 < sizeOf(path); ++step.index) {
            const Heading heading = headingOf(path[step.index], path[step.index + 1]);
            const bool recharges = route.rechargesAt(step.index);
            step.turns = step.index == 0 || recharges ? 0 : quarterTurns(step.heading, heading);
            step.heading = heading;
            step.ready = step.arrive + (recharges ? rechargeTime(robot) : turning(step.turns));
            step.depart = route.depart.empty() ? step.ready : route.depart[step.index];
            step.arrive = step.depart + stepTime(robot, path[step.index], path[step.index + 1]);
            visit(step);
        }
        return step.arrive;
    }

    /// Calls `visit(sub-cell, from, until)` for each span in which the robot holds a sub-cell: from when it
    /// starts to enter until it has arrived in the next. It holds its first sub-cell for ever before its run,
    /// and its last for ever after.
    template <typename Visit>
    void forEachHold(int robot, const GridRoute& route, const Visit& visit) const
    {
        double entered = -kInfinity;
        drive(robot, route, [&](const Step& step) {
            visit(route.path[step.index], entered, step.arrive);
            entered = step.depart;
        });
        visit(route.path.back(), entered, kInfinity);
    }

    /// The route with its `time` and `turns` worked out.
    GridRoute timed(int robot, GridRoute route) const;

    /// On a grid, each step is a drive of its own. The route must be drivable.
    Trajectory trajectoryOf(int robot, const GridRoute& route) const;
    Trajectory trajectoryOf(int robot, const Routes& routes) const;

    /// Adds a straight drive to a trajectory on a site, as fast as the ground allows. The robot first turns.
    void extend(int robot, Trajectory& trajectory, Position to, bool toolIsOn = true) const;
    /// The same at one slowness, and with a wait after the turn until `notBefore`.
    void extend(int robot, Trajectory& trajectory, const SlowGround::Stretch& stretch,
                double notBefore) const;
    void recharge(int robot, Trajectory& trajectory) const
    {
        trajectory.stay(Segment::Recharge, trajectory.ends() + rechargeTime(robot));
    }

    /// Times what `extend` has made anew, if the vehicle has inertia or steers.
    Trajectory timedAsAWhole(int robot, const Trajectory& trajectory) const;

private:
    void turnTo(double heading, Trajectory& trajectory) const;

    const Map* m_map;
    std::vector<std::shared_ptr<const Motion>> m_motions;
    std::shared_ptr<const Motion> m_typicalMotion;
    double m_turnTime;
    std::vector<double> m_turnTimes; ///< By robot.
    std::vector<double> m_paces;
    double m_typicalPace = 1;
    double m_slowestPace = 1;
};

} // namespace canopy
