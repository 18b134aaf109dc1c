#pragma once

#include "planner/model/map.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// How long one robot takes to move. This class is the ideal robot, which turns on the spot and is at full
/// speed at once; `AutopilotMotion`, `FlightMotion` and `SteeredMotion` are the real ones.
///
/// The searches need costs that add up. So for them a line has a *weight*, which is the length of plain
/// ground that takes as long at full speed, and all that it loses beyond that is counted in *turns*. Lines
/// are in local metres, and legs are vectors. The vehicle and the map must outlive a motion.
class Motion {
public:
    /// The time that a sortie takes besides its drives and turns.
    struct Ends {
        double settingOut = 0;
        double stopping = 0;
    };

    /// Without a map, all ground is plain.
    Motion(double rotationTime, const Map* map) : m_rotationTime(rotationTime), m_map(map) {}
    virtual ~Motion() = default;

    /// The time of one turn.
    virtual double turnTime() const { return m_rotationTime; }
    /// The time in which it rotates by a quarter on the spot. No quarter turn takes less, however it is
    /// driven.
    double rotationTime() const { return m_rotationTime; }
    /// About what it costs to turn onto another lane.
    virtual double laneChangeTime() const { return turnTime(); }
    /// It faces along `facing` at first, or along the line if that is zero.
    virtual double weightOf(const Polyline& line, Position /*facing*/) const
    {
        return m_map->site()->shapes.slowGround().weightOf(line);
    }
    /// Between a leg that comes `before` the line and one `after` it. A leg of no length stands for rest, and
    /// one that is not given adds nothing.
    virtual double turnsAlong(const Polyline& line, std::optional<Position> before,
                              std::optional<Position> after) const;

    /// The time lost at the corner between two legs.
    virtual double cornerTime(Position in, Position out) const
    {
        return m_rotationTime * quarterTurns(in, out);
    }
    /// What it loses besides, if it must come to rest there, as for a wait.
    virtual double pauseTime(Position /*in*/, Position /*out*/) const { return 0; }
    /// One that `isInTheAir` already needs no take-off.
    virtual Ends endsOfSortie(bool /*isInTheAir*/) const { return {}; }
    /// The same trajectory with each drive in its gear, for a robot that begins with a heading, in degrees.
    virtual Trajectory inGear(const Trajectory& drives, std::optional<double> /*heading*/) const
    {
        return drives;
    }
    /// The drives and recharges of a trajectory, with this robot's times and without waits. The ideal robot's
    /// own times add up as they are, so it changes nothing.
    virtual Trajectory timed(const Trajectory& drives, double /*rechargeTime*/, bool /*isInTheAir*/) const
    {
        return drives;
    }

protected:
    const Map* map() const { return m_map; }
    /// At a corner, which is in local metres.
    virtual double turnsAt(Position in, Position out, Position corner) const;
    /// On a straight leg.
    virtual double turnsBetween(Position /*from*/, Position /*to*/) const { return 0; }

private:
    double m_rotationTime;
    const Map* m_map;
};

} // namespace canopy
