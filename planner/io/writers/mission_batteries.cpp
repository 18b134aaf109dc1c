#include "planner/io/writers/mission_batteries.h"

#include "planner/io/writers/mission_altitudes.h"
#include "planner/model/cost_model.h"
#include "planner/model/sorties.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// A robot's sorties at another speed and altitude, without their waits.
std::vector<Sortie> sortiesAt(const Plan& plan, const CostModel& costs, int robot, double speedFactor,
                              double altitude)
{
    const Map& map = *plan.map;
    const Robot& settings = map.robots[robot];
    const Trajectory planned = plan.trajectory(robot);
    if (costs.hasInertia() && !costs.steers()) {
        Vehicle vehicle = map.vehicle();
        vehicle.altitude = altitude;
        const Motion motion(vehicle, speedFactor / costs.pace(robot), plan.turnTime, *map.site());
        return sortiesOf(motion.timed(planned, settings.rechargeTime, startsInTheAir(map, robot)), settings);
    }
    Trajectory scaled(planned.start());
    for (const Segment& segment : planned.segments()) {
        if (segment.kind == Segment::Drive)
            scaled.drive(segment.to, scaled.ends() + segment.duration() / speedFactor);
        else if (segment.kind != Segment::Wait)
            scaled.stay(segment.kind, scaled.ends() + segment.duration());
    }
    return sortiesOf(scaled, settings);
}

} // namespace

std::optional<std::string> batteryNote(const Plan& plan, double speedFactor, const ExportOptions& options)
{
    constexpr int kMostNamed = 8;
    const Map& map = *plan.map;
    const CostModel costs(plan);
    std::string named;
    int count = 0;
    for (int robot = 0; robot < plan.robotCount() && map.isInSeconds(); ++robot) {
        if (!map.robots[robot].hasBattery())
            continue;
        const std::vector<Sortie> planned = sortiesOf(plan, robot);
        const std::vector<Sortie> before = sortiesAt(plan, costs, robot, 1, map.vehicle().altitude);
        const std::vector<Sortie> after =
            sortiesAt(plan, costs, robot, speedFactor, altitudeOf(map, robot, options));
        for (int index = 0; index < sizeOf(planned); ++index) {
            Sortie sortie = planned[index];
            sortie.arrives += after[index].duration() - before[index].duration() +
                              (planned[index].duration() - before[index].duration()) * (1 / speedFactor - 1);
            if (sortie.isTooLong() && ++count <= kMostNamed)
                named +=
                    fmt::format("{}robot {}'s sortie {} takes {:.0f} s of {:g} s", named.empty() ? "" : ", ",
                                map.numberOf(robot), index, sortie.duration(), sortie.endurance);
        }
    }
    if (count == 0)
        return std::nullopt;
    return fmt::format(
        "as exported, {} sortie(s) outlast the battery: {}{}. Plan again with this speed and altitude", count,
        named, count > kMostNamed ? " and more" : "");
}

} // namespace canopy
