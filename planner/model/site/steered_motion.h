#pragma once

#include "planner/model/site/motion.h"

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

/// How long a vehicle that steers takes. It has one speed on straight lines, one in curves and one in
/// reverse, and stops to change gear wherever its way doubles back. For the searches its curves are only
/// weight, and a turn is a change of gear.
class SteeredMotion final : public Motion {
public:
    SteeredMotion(const Vehicle& vehicle, double speed, const Map& site)
        : Motion(0, &site), m_vehicle(vehicle), m_speed(speed)
    {
    }

    double turnTime() const override { return m_vehicle.reverses ? gearChangeTime() : 0; }
    double laneChangeTime() const override { return m_vehicle.turnRadius / m_speed; }
    double weightOf(const Polyline& line, Position facing) const override;
    double turnsAlong(const Polyline& line, std::optional<Position> before,
                      std::optional<Position> after) const override;
    double pauseTime(Position /*in*/, Position /*out*/) const override { return 2 * restTime(); }
    Ends endsOfSortie(bool /*isInTheAir*/) const override { return {restTime(), restTime()}; }
    Trajectory inGear(const Trajectory& drives, std::optional<double> heading) const override;
    Trajectory timed(const Trajectory& drives, double rechargeTime, bool isInTheAir) const override;

    double speed() const { return m_speed; }
    /// How many times longer than at full speed a straight drive takes, apart from its ground.
    double slownessOf(double length, bool inReverse) const;
    /// With slowing down and speeding up again.
    double gearChangeTime() const;

private:
    /// The time lost in coming to rest, or in setting out.
    double restTime(bool inReverse = false) const;
    void addDrive(const Segment& drive, Trajectory& timed) const;

    const Vehicle& m_vehicle;
    double m_speed;
};

} // namespace canopy
