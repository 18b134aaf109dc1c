#pragma once

#include "planner/model/site/site.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// The radius that curves are drawn with. It is a little above the vehicle's, so that no rounding in an
/// export makes one look too tight.
inline double curveRadius(const Vehicle& vehicle)
{
    constexpr double kRoomForRounding = 1.002;
    return kRoomForRounding * vehicle.turnRadius;
}

/// No straight line that stands for a part of a curve is longer. Such a *chord* is never divided, since its
/// parts would make a tighter curve. It is 0 for a vehicle that does not steer.
inline double longestChord(const Vehicle& vehicle)
{
    return curveRadius(vehicle) * kCurveStep;
}

/// The same trajectory, with each drive in its gear. A vehicle that steers changes gear wherever its way
/// doubles back. It sets out forwards, unless it faces the other way: `heading` is in degrees.
Trajectory withGears(const Trajectory& trajectory, std::optional<double> heading);

/// How long a vehicle that steers takes. It has one speed on straight lines, one in curves and one in
/// reverse, and stops to change gear. The site must outlive this.
class SteeredMotion {
public:
    SteeredMotion(const Site& site, double speed) : SteeredMotion(site, site.vehicle, speed) {}
    /// For another vehicle than the site's, which must outlive this too.
    SteeredMotion(const Site& site, const Vehicle& vehicle, double speed)
        : m_site(site), m_vehicle(vehicle), m_speed(speed)
    {
    }

    double speed() const { return m_speed; }
    /// How many times longer than at full speed a straight drive takes, apart from its ground.
    double slownessOf(double length, bool inReverse) const;
    /// The length at full speed on plain ground that takes as long as a line in local metres. The vehicle
    /// faces along `facing` at first, or along the line if that is zero.
    double weightOf(const Polyline& line, Position facing) const;
    /// On a line between driving forwards along `before` and along `after`. Either may be zero.
    static int gearChangesOn(const Polyline& line, Position before, Position after);
    /// With slowing down and speeding up again.
    double gearChangeTime() const;
    /// The time lost in coming to rest, or in setting out.
    double restTime(bool inReverse = false) const;

    /// The drives, in their gears, and the recharges of a trajectory with this vehicle's times. Waits are
    /// left out.
    Trajectory timed(const Trajectory& drives, double rechargeTime) const;

private:
    void addDrive(const Segment& drive, Trajectory& timed) const;

    const Site& m_site;
    const Vehicle& m_vehicle;
    double m_speed;
};

} // namespace canopy
