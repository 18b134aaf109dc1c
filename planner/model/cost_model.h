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
///
/// A vehicle with inertia is timed by `Motion`. For the searches, whose costs must add up, all that it loses
/// beyond length × pace is counted in *turns*, and one turn is the time that a right angle between two long
/// legs costs it.
///
/// A vehicle that steers is timed by `SteeredMotion`. For the searches its curves are only length, and a turn
/// is a change of gear.
class CostModel {
public:
    CostModel(const Map& map, double turnTime);
    explicit CostModel(const Plan& plan) : CostModel(*plan.map, plan.turnTime) {}

    /// For a robot of the mean speed.
    double turnTime() const { return m_turnTime; }
    /// The part of it in which the robot really rotates. No quarter turn takes less, however it is driven.
    double rotationTime() const { return m_rotationTime; }
    bool hasInertia() const { return m_hasInertia; }
    /// Of a vehicle with inertia.
    Motion motionOf(int robot) const { return motionAt(m_paces[robot]); }
    bool steers() const { return m_steers; }
    double turnRadius() const { return m_map->vehicle().turnRadius; }
    /// Of a vehicle that steers.
    SteeredMotion steeredMotionOf(int robot) const { return {*m_map->site(), 1 / m_paces[robot]}; }
    /// Of a site. A length in the searches is a weight on it: the length of plain ground that takes as long.
    const SlowGround& slowGround() const { return m_map->site()->shapes.slowGround(); }
    /// That weight for a line in local metres. A vehicle that steers faces along `facing` at first, or along
    /// the line if that is zero.
    double weightOf(const Polyline& line, Position facing = {}) const;
    /// The turns that a corner on a site counts for, between two legs that are given as vectors. A leg of no
    /// length stands for rest.
    double turnsAt(Position in, Position out, double slowness = 1) const;
    /// The same for all that a line in local metres loses, between a leg that comes `before` it and one
    /// `after` it. A leg that is not given adds nothing.
    double turnsAlong(const Polyline& line, std::optional<Position> before = {},
                      std::optional<Position> after = {}) const;
    /// What take-off and landing add to a sortie.
    double sortieOverhead(int robot, bool isFirst) const;
    /// The time that a robot takes for one unit of length.
    double pace(int robot) const { return m_paces[robot]; }
    double fastestPace() const { return *std::min_element(m_paces.begin(), m_paces.end()); }
    double slowestPace() const { return m_slowestPace; }
    /// The pace of a robot of the mean speed.
    double typicalPace() const { return m_typicalPace; }

    double rechargeTime(int robot) const { return m_map->robots[robot].rechargeTime; }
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
    void extend(int robot, Trajectory& trajectory, Position to) const;
    /// The same at one slowness, and with a wait after the turn until `notBefore`.
    void extend(int robot, Trajectory& trajectory, const SlowGround::Stretch& stretch,
                double notBefore) const;
    void recharge(int robot, Trajectory& trajectory) const
    {
        trajectory.stay(Segment::Recharge, trajectory.ends() + rechargeTime(robot));
    }

    /// Times what `extend` has made anew, if the vehicle has inertia or steers.
    Trajectory timedAsAWhole(int robot, Trajectory trajectory) const;

private:
    Motion motionAt(double pace) const;
    void turnTo(double heading, Trajectory& trajectory) const;

    const Map* m_map;
    bool m_hasInertia;
    bool m_steers;
    double m_rotationTime;
    double m_turnTime;
    std::vector<double> m_turnTimes; ///< By robot.
    std::vector<double> m_paces;
    double m_typicalPace = 1;
    double m_slowestPace = 1;
};

} // namespace canopy
