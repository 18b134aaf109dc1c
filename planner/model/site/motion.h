#pragma once

#include "planner/model/site/site.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// How long a vehicle with inertia takes under an autopilot.
///
/// The autopilot plans each straight leg from rest to rest, with limited acceleration and jerk. At a sharp
/// corner a ground vehicle then turns on the spot. At any other, the next leg begins before this one is done,
/// as early as keeps the vehicle within its waypoint radius of the corner.
///
/// A trajectory holds each leg as a drive at the leg's top speed, with the time lost to the ramps as stays at
/// its ends. So it is exact wherever the vehicle is up to speed. The vehicle and the site must outlive
/// this.
class Motion {
public:
    /// Only a vehicle that flies heeds the heights, which may be null.
    Motion(const Vehicle& vehicle, double speed, double turnTime, const Heights* heights = nullptr);
    /// With a site's heights and slow ground.
    Motion(const Vehicle& vehicle, double speed, double turnTime, const Site& site);

    /// The time lost at the corner between two legs, which are given as vectors.
    double cornerTime(Position in, Position out) const;
    /// The same where it must come to rest there, as for a wait.
    double cornerTimeWithStop(Position in, Position out) const;
    /// The time lost at one end of a leg, where the vehicle is at rest.
    double restTime(Position leg) const;
    /// The time lost on a straight drive to changing speed, where the ground's slowness changes. In local
    /// metres.
    double speedChangeTime(Position from, Position to) const;
    /// The time lost on a straight flight between two points of the frame, to following the ground. It is
    /// that of the slower direction.
    double slopeTime(Position from, Position to) const;
    double takeOffTime() const;
    double landingTime() const;

    /// The drives and recharges of a trajectory, with this vehicle's times. Waits are left out.
    /// One that `isInTheAir` already needs no take-off for its first sortie.
    Trajectory timed(const Trajectory& drives, double rechargeTime, bool isInTheAir) const;

private:
    /// A straight leg, flown or driven from rest to rest.
    struct Run {
        Position way;
        double topSpeed;  ///< Over the ground, were the leg long enough.
        double peakSpeed; ///< The highest that it reaches.
        double rampTime;  ///< From rest to the peak.

        double driveTime() const { return distance({}, way) / topSpeed; }
        /// Beyond `driveTime`, at both ends together.
        double lostTime() const { return distance({}, way) / peakSpeed + rampTime - driveTime(); }
    };

    Run runAlong(Position way, double rise = 0, double slowness = 1) const;
    /// The runs of a straight drive between two points of the frame.
    std::vector<Run> runsBetween(Position from, Position to, double slowness = 1) const;
    double rampTimeTo(double speed) const;
    double timeToCover(double metres) const;
    double timeBetween(const Run& in, const Run& out, bool stops = false) const;

    const Vehicle* m_vehicle;
    double m_speed;
    double m_turnTime;
    const Heights* m_heights;
    const SlowGround* m_slowGround = nullptr;
};

} // namespace canopy
