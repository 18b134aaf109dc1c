#pragma once

#include "planner/model/site/least_altitudes.h"
#include "planner/model/site/motion.h"

namespace canopy {

/// How long a vehicle with inertia takes under an autopilot.
///
/// The autopilot plans each straight leg from rest to rest, with limited acceleration and jerk. At a sharp
/// corner a ground vehicle then turns on the spot. At any other, the next leg begins before this one is done,
/// as early as keeps the vehicle within its waypoint radius of the corner.
///
/// A trajectory holds each leg as a drive at the leg's top speed, with the time lost to the ramps as stays at
/// its ends. So it is exact wherever the vehicle is up to speed. One turn is the time that a right angle
/// between two long legs costs.
class AutopilotMotion : public Motion {
public:
    AutopilotMotion(const Vehicle& vehicle, double speed, double rotationTime, const Map* map = nullptr)
        : AutopilotMotion(vehicle, speed, rotationTime, map, nullptr, vehicle.pivotAngle)
    {
    }

    double turnTime() const override { return m_turnTime; }
    double cornerTime(Position in, Position out) const override;
    double pauseTime(Position in, Position out) const override;
    Trajectory timed(const Trajectory& drives, double rechargeTime, bool isInTheAir) const override;

protected:
    /// It follows the heights, which may be null, and pivots at corners that are sharper than the angle.
    AutopilotMotion(const Vehicle& vehicle, double speed, double rotationTime, const Map* map,
                    const Heights* heights, double pivotAngle);

    const Vehicle& vehicle() const { return *m_vehicle; }
    double turnsAt(Position in, Position out, Position corner) const override;
    double turnsBetween(Position from, Position to) const override;

private:
    /// A straight leg, flown or driven from rest to rest.
    struct Run {
        Position way;
        double topSpeed;  ///< Over the ground, were the leg long enough.
        double peakSpeed; ///< The highest that it reaches.
        double rampTime;  ///< From rest to the peak.
        double lift = 0;  ///< Above the usual altitude.

        double driveTime() const { return distance({}, way) / topSpeed; }
        /// Beyond `driveTime`, at both ends together.
        double lostTime() const { return distance({}, way) / peakSpeed + rampTime - driveTime(); }
    };

    /// Part of a straight drive between two points of the frame, with one slowness and one least altitude.
    struct Stretch {
        Position end;
        double slowness;
        double lift;
    };

    Run runAlong(Position way, double rise = 0, double slowness = 1) const;
    /// The runs of a straight drive between two points of the frame.
    std::vector<Run> runsBetween(Position from, Position to, double slowness = 1) const;
    /// The same, divided also where the ground's slowness or the least altitude changes.
    std::vector<Run> runsOf(const Segment& drive) const;
    std::vector<Stretch> stretchesOf(Position from, Position to) const;
    /// The time lost on a straight flight between two points of the frame, to following the ground. It is
    /// that of the slower direction.
    double slopeTime(Position from, Position to) const;
    /// The same for the wind. It is the mean of the two directions, since a sortie comes back.
    double windTime(Position from, Position to) const;
    /// The same for changing speed and altitude between its stretches, and likewise the mean.
    double borderTime(Position from, Position to) const;
    /// Upright, from rest to rest. A descent has a negative rise.
    double climbTime(double rise) const;
    double rampTimeTo(double speed) const;
    double timeToCover(double metres) const;
    double timeBetween(const Run& in, const Run& out, bool stops = false) const;

    const Vehicle* m_vehicle;
    double m_speed;
    const Heights* m_heights;
    double m_pivotAngle;
    const SlowGround* m_slowGround;
    const Wind* m_wind;
    LeastAltitudes m_leastAltitudes;
    double m_turnTime = 0;
};

/// A multicopter never stops to turn. It follows the ground's heights and least altitudes, is slowed by the
/// wind, and takes off and lands in each sortie.
class FlightMotion : public AutopilotMotion {
public:
    FlightMotion(const Vehicle& vehicle, double speed, const Heights* heights = nullptr,
                 const Map* map = nullptr)
        : AutopilotMotion(vehicle, speed, 0, map, heights, kInfinity)
    {
    }

    Ends endsOfSortie(bool isInTheAir) const override;
};

} // namespace canopy
