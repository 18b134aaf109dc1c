#include "planner/base/random.h"
#include "planner/model/site/autopilot_motion.h"
#include "planner/model/sorties.h"
#include "tests/support/suite.h"

namespace canopy {

class MotionTest : public QObject {
    Q_OBJECT

    static Trajectory through(const Polyline& line)
    {
        Trajectory trajectory(line.front());
        for (int index = 1; index < sizeOf(line); ++index)
            trajectory.drive(line[index], index);
        return trajectory;
    }

    static double timeThrough(const Vehicle& vehicle, const Polyline& line)
    {
        return vehicle.motion(vehicle.speed, vehicle.turnTime, Map{"", Site{}})
            ->timed(through(line), 0, false)
            .ends();
    }

    /// The metres and seconds from rest to a speed, in small steps: the acceleration rises, and falls again
    /// just in time.
    static std::pair<double, double> rampTo(double speed, const Vehicle& vehicle)
    {
        constexpr double kStep = 2e-4;
        double metres = 0;
        double seconds = 0;
        double acceleration = 0;
        for (double now = 0; now < speed; seconds += kStep) {
            acceleration = std::min({acceleration + vehicle.jerk * kStep, vehicle.acceleration,
                                     std::sqrt(2 * vehicle.jerk * (speed - now))});
            now += acceleration * kStep;
            metres += now * kStep;
        }
        return {metres, seconds};
    }

private slots:
    void aLegTakesAsLongAsASimulationOfIt()
    {
        Random random(1);
        for (int trial = 0; trial < 40; ++trial) {
            const Vehicle vehicle{.speed = random.logUniform(0.5, 8),
                                  .acceleration = random.logUniform(0.5, 3),
                                  .jerk = random.logUniform(0.5, 8)};
            const double length = random.logUniform(0.2, 80);
            double reached = 0;
            double tooFast = vehicle.speed;
            for (int halving = 0; halving < 14; ++halving)
                (2 * rampTo((reached + tooFast) / 2, vehicle).first <= length ? reached : tooFast) =
                    (reached + tooFast) / 2;
            const auto [metres, seconds] = rampTo(reached, vehicle);
            const double simulated = 2 * seconds + (length - 2 * metres) / reached;
            QCOMPARE_LT(std::abs(timeThrough(vehicle, {{0, 0}, {length, 0}}) / simulated - 1), 0.01);
        }
    }

    void aSharpCornerIsAStopAndAPivotAndAGentleOneIsDrivenThrough()
    {
        const Vehicle mower{.speed = 1,
                            .acceleration = 0.5,
                            .turnTime = 3,
                            .pivotAngle = 30,
                            .pivotDelay = 0.7,
                            .waypointRadius = 0.2};
        QCOMPARE(timeThrough(mower, {{0, 0}, {10, 0}}), 12.0);
        QCOMPARE(timeThrough(mower, {{0, 0}, {10, 0}, {10, 10}}), 27.7);
        QCOMPARE(timeThrough(mower, {{0, 0}, {10, 0}, {0, 0}}), 30.7);
        const double gentle = timeThrough(mower, {{0, 0}, {10, 0}, Position{10, 0} + 10 * unitVector(0.1)});
        QCOMPARE_GT(gentle, 22.0);
        QCOMPARE_LT(gentle, 22.5);
    }

    void aSmallerWaypointRadiusSlowsACorner()
    {
        Vehicle copter = presetVehicle(Vehicle::Multicopter);
        const Polyline corner{{0, 0}, {100, 0}, {100, 100}};
        const double usual = timeThrough(copter, corner);
        copter.waypointRadius = 0;
        QCOMPARE_GT(timeThrough(copter, corner), usual + 1);
    }

    void noCornerIsQuickerThanItsRotation()
    {
        Random random(2);
        for (int trial = 0; trial < 2000; ++trial) {
            const Vehicle vehicle = presetVehicle(random.coinFlip() ? Vehicle::SkidSteer : Vehicle::Indoor);
            const double turnTime = random.logUniform(0.1, 10);
            const Position in = random.logUniform(0.01, 50) * unitVector(7 * random.unit());
            const Position out = random.logUniform(0.01, 50) * unitVector(7 * random.unit());
            QCOMPARE_GE(AutopilotMotion(vehicle, random.logUniform(0.1, 5), turnTime).cornerTime(in, out),
                        turnTime * quarterTurns(in, out));
        }
    }

    void takeOffAndLandingBelongToTheSortie()
    {
        Vehicle copter = presetVehicle(Vehicle::Multicopter);
        copter.altitude = 40;
        Trajectory drives = through({{0, 0}, {100, 0}, {0, 0}});
        drives.stay(Segment::Recharge, 3);
        drives.drive({0, 100}, 4);
        drives.drive({0, 0}, 5);
        const FlightMotion motion(copter, 5);
        const std::vector<Sortie> sorties = sortiesOf(motion.timed(drives, 60, true), {});
        QCOMPARE(sorties[1].setsOut - sorties[0].arrives, 60.0);
        QCOMPARE(sorties[1].duration() - sorties[0].duration(), 40 / copter.climbSpeed + copter.takeOffDelay);
        QCOMPARE_GT(sorties[0].duration(), 200 / 5.0 + 30 / copter.descentSpeed + 10 / copter.landingSpeed);
    }

    void aSteepSlopeIsFlownAtTheRateOfClimb()
    {
        const Heights slope{{0, 0}, 400, 2, {0, 200}};
        const Vehicle copter = presetVehicle(Vehicle::Multicopter);
        const FlightMotion motion(copter, 8, &slope);
        QCOMPARE(motion.timed(through({{0, 0}, {400, 0}}), 0, false).timeIn(Segment::Drive),
                 200 / copter.climbSpeed);
        QCOMPARE(motion.timed(through({{400, 0}, {0, 0}}), 0, false).timeIn(Segment::Drive),
                 200 / copter.descentSpeed);
        QCOMPARE(motion.timed(through({{9, 0}, {9, 400}}), 0, false).timeIn(Segment::Drive), 50.0);
    }
};

CANOPY_SUITE(MotionTest);

} // namespace canopy

#include "motion_test.moc"
