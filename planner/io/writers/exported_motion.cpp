#include "planner/io/writers/exported_motion.h"

#include "planner/io/writers/mission_altitudes.h"
#include "planner/model/cost_model.h"

#include <map>

namespace canopy {
namespace {

/// The time in each kind of segment, by the number of recharges before it.
using TimesByKind = std::map<std::pair<int, Segment::Kind>, double>;

TimesByKind timesAt(const Plan& plan, int robot, const Trajectory& planned, double speedFactor,
                    double altitude)
{
    const Map& map = *plan.map;
    const CostModel costs(plan);
    const double speed = speedFactor / costs.pace(robot);
    Vehicle vehicle = map.vehicle();
    vehicle.altitude = altitude;
    const Trajectory timed =
        vehicle.motion(speed, plan.turnTime, map)->timed(planned, 0, startsInTheAir(map, robot));
    TimesByKind times;
    int recharges = 0;
    for (const Segment& segment : timed.segments()) {
        const bool isIdealDrive = !vehicle.isTimedAsAWhole() && segment.kind == Segment::Drive;
        times[{recharges, segment.kind}] += segment.duration() / (isIdealDrive ? speedFactor : 1);
        recharges += segment.kind == Segment::Recharge ? 1 : 0;
    }
    return times;
}

} // namespace

Trajectory exportedTrajectory(const Plan& plan, int robot, double speedFactor, const ExportOptions& options)
{
    const Vehicle& vehicle = plan.map->vehicle();
    const double altitude =
        vehicle.has(&Vehicle::altitude) ? altitudeOf(*plan.map, robot, options) : vehicle.altitude;
    const bool getsHeights = vehicle.has(&Vehicle::altitude) && options.altitudeStep > 0 &&
                             !plan.hasHeights() && !plan.map->hasLeastAltitudes();
    Trajectory planned = plan.trajectory(robot);
    if (speedFactor == 1 && altitude == vehicle.altitude && !getsHeights)
        return planned;

    // Waits and detours have changed the planned segments, so each is stretched as its kind is in its sortie.
    TimesByKind before = timesAt(plan, robot, planned, 1, vehicle.altitude);
    TimesByKind after = timesAt(plan, robot, planned, speedFactor, altitude);
    const auto raised = [&](double height) { return height > 0 ? height + altitude - vehicle.altitude : 0; };
    Trajectory exported(planned.start(), 0,
                        getsHeights && startsInTheAir(*plan.map, robot) ? altitude
                                                                        : raised(planned.startHeight()));
    int recharges = 0;
    bool isUnderWay = false;
    for (const Segment& segment : planned.segments()) {
        const std::pair key(recharges, segment.kind);
        const bool stands = segment.kind == Segment::Wait || segment.kind == Segment::Recharge;
        const double stretch = segment.kind == Segment::Wait ? 1 / speedFactor
                               : !stands && before[key] > 0  ? after[key] / before[key]
                                                             : 1;
        const bool isByClock = plan.isTimetable() && segment.kind == Segment::Wait && !isUnderWay;
        exported.follow(segment, isByClock ? std::max(exported.ends(), segment.ends)
                                           : exported.ends() + stretch * segment.duration());
        exported.climbTo(!getsHeights                    ? raised(segment.toHeight)
                         : stands                        ? exported.segments().back().fromHeight
                         : segment.kind == Segment::Stop ? 0
                                                         : altitude);
        recharges += segment.kind == Segment::Recharge ? 1 : 0;
        isUnderWay = segment.kind != Segment::Recharge && (isUnderWay || !stands);
    }
    return exported;
}

} // namespace canopy
