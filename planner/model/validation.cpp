#include "planner/model/validation.h"

#include "planner/model/cost_model.h"
#include "planner/model/drift.h"
#include "planner/model/grid/grid_rules.h"
#include "planner/model/map_kind.h"
#include "planner/model/measures.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/site_rules.h"
#include "planner/model/sorties.h"

#include <fmt/format.h>

namespace canopy {
namespace {

Fault motionFault(const Trajectory& trajectory, const CostModel& costs)
{
    const Segment* previous = nullptr;
    double arrived = 0;
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind == Segment::Recharge)
            previous = nullptr;
        if (segment.kind != Segment::Drive)
            continue;
        const double turns =
            previous != nullptr ? quarterTurnsBetween(previous->heading, segment.heading) : 0;
        if (const double ready = arrived + turns * costs.rotationTime();
            segment.begins < ready * (1 - kMomentTolerance))
            return Breach(
                fmt::format("it leaves {:g},{:g} at {}, before the robot is ready: it has arrived and has "
                            "turned only at {}",
                            segment.from.x, segment.from.y, segment.begins, ready),
                segment.from);
        previous = &segment;
        arrived = segment.ends;
    }
    return std::nullopt;
}

/// A corner's time depends on the legs beside it, which waits and detours change. So only whole sorties are
/// held to the vehicle's motion, and with some room.
Fault inertiaFault(const Map& map, const CostModel& costs, int robot, const Trajectory& trajectory)
{
    constexpr double kLeastShare = 0.85;
    constexpr double kRunUpSeconds = 3;
    if (hoversTooLong(map, robot, trajectory))
        return "it starts in the air, and with its wait there the first sortie outlasts its charge";
    const std::vector<Sortie> stated = sortiesOf(trajectory, map.robots[robot]);
    const std::vector<Sortie> needed = sortiesOf(costs.timedAsAWhole(robot, trajectory), map.robots[robot]);
    // In a replan, a robot that starts away from its dock may be at speed already.
    const double headStart = map.robots[robot].dock ? kRunUpSeconds : 0;
    for (int index = 0; index < sizeOf(stated); ++index)
        if (stated[index].duration() + (index == 0 ? headStart : 0) < kLeastShare * needed[index].duration())
            return fmt::format("sortie {} takes {:.1f} s, but the vehicle needs about {:.1f} s for it", index,
                               stated[index].duration(), needed[index].duration());
    return std::nullopt;
}

Fault batteryFault(const Trajectory& trajectory, const Robot& robot)
{
    const std::vector<Sortie> sorties = sortiesOf(trajectory, robot);
    for (int index = 0; index < sizeOf(sorties); ++index) {
        const Sortie& sortie = sorties[index];
        if (sortie.isTooLong())
            return Breach(fmt::format("in sortie {} it is under way for {}, but its endurance is {}", index,
                                      sortie.duration(), sortie.endurance),
                          trajectory.positionAt(sortie.setsOut + sortie.endurance));
        const double charged =
            index > 0 ? sorties[index - 1].arrives + robot.timeOnDock() : robot.rechargingUntil;
        if (sortie.first != sortie.last && sortie.setsOut < charged * (1 - kMomentTolerance))
            return fmt::format("it sets out on sortie {} at {}, before it has recharged", index,
                               sortie.setsOut);
    }
    return std::nullopt;
}

/// The rules that are the same on every map, for a trajectory that begins at the robot's start.
Fault trajectoryFault(const Map& map, const CostModel& costs, const Robot& robot,
                      const Trajectory& trajectory, double statedTime)
{
    const Position dock = robot.dock ? map.dockOf(robot) : trajectory.start();
    const auto isOnDock = [&](Position at) {
        return distance(at, dock) <= kStatedTolerance * map.toolWidth();
    };
    if (robot.returns && robot.parking &&
        distance(trajectory.end(), *robot.parking) > kStatedTolerance * map.toolWidth())
        return Breach("the route does not end at the robot's parking place", trajectory.end());
    if (robot.endsOnDock() && !isOnDock(trajectory.end()))
        return Breach(fmt::format("the route does not {}, but ends at {}",
                                  robot.dock ? "end at the robot's dock" : "return to its start",
                                  map.kind().placeText(map, trajectory.end())),
                      trajectory.end());
    for (const Segment& segment : trajectory.segments())
        if (segment.kind == Segment::Recharge && !isOnDock(segment.from))
            return Breach(fmt::format("it recharges at time {}, away from its dock", segment.begins),
                          segment.from);
    if (Fault fault = motionFault(trajectory, costs))
        return fault;
    if (!agrees(statedTime, trajectory.ends()))
        return fmt::format("the time is {}, not the stated {}", trajectory.ends(), statedTime);
    return batteryFault(trajectory, robot);
}

Fault departureFault(const Plan& plan, int robot)
{
    const std::vector<double>& stated = plan.departures[robot];
    const std::vector<Sortie> sorties = sortiesOf(plan, robot);
    const bool moves = sorties.back().last > 0;
    if (moves && stated.size() != sorties.size())
        return fmt::format("it has {} departures for {} sorties", stated.size(), sorties.size());
    const Punctuality punctuality = plan.punctuality();
    double charged = 0;
    for (int index = 0; moves && index < sizeOf(sorties); ++index) {
        const Sortie& sortie = sorties[index];
        if (!agrees(stated[index], sortie.setsOut))
            return fmt::format("sortie {} sets out at {}, and not at its departure, {}", index,
                               sortie.setsOut, stated[index]);
        if (sortie.setsOut < charged * (1 - kStatedTolerance))
            return fmt::format("sortie {} leaves at {}, but if the robot is late it is charged only at {}",
                               index, sortie.setsOut, charged);
        charged = punctuality.latest(sortie.arrives, sortie.setsOut) + plan.map->robots[robot].timeOnDock();
    }
    return std::nullopt;
}

Fault heightFault(const Trajectory& trajectory, double altitude)
{
    for (const Segment& segment : trajectory.segments()) {
        const double lowest = std::min(segment.fromHeight, segment.toHeight);
        const double highest = std::max(segment.fromHeight, segment.toHeight);
        if (segment.kind == Segment::Drive && lowest < altitude * (1 - kStatedTolerance))
            return fmt::format("at {} s it flies {:g} m high, below its altitude of {:g} m", segment.begins,
                               lowest, altitude);
        if (segment.kind == Segment::Recharge && highest > altitude * kStatedTolerance)
            return fmt::format("at {} s it recharges in the air", segment.begins);
    }
    return std::nullopt;
}

/// A grid of a million cells reports many plans, and spelling each one out would take as long as finding it.
/// A closed path without waits or a battery can break none of the rules above but the one on its time.
bool isPlainlyValid(const CostModel& costs, const Robot& settings, int robot, const GridRoute& route)
{
    return route.depart.empty() && route.recharges.empty() && !settings.hasBattery() && !settings.dock &&
           route.path.back() == route.path.front() &&
           agrees(route.time, costs.drive(robot, route, [](const Step&) {}));
}

bool isPlainlyValid(const CostModel&, const Robot&, int, const SiteRoute&)
{
    return false;
}

Fault claimFault(const Plan& plan, bool checksFloor)
{
    const double time = coverageTime(plan.routes);
    if (!agrees(plan.coverageTime, time))
        return fmt::format("coverage_time is {}, not the stated {}", time, plan.coverageTime);
    if (plan.lowerBound > time && !agrees(plan.lowerBound, time))
        return fmt::format("lower_bound {} exceeds the coverage time {}", plan.lowerBound, time);
    if (plan.mip && plan.mip->bound > plan.mip->bestTau && !agrees(plan.mip->bound, plan.mip->bestTau))
        return fmt::format("mip.bound {} exceeds the τ of a cover, {}", plan.mip->bound, plan.mip->bestTau);
    if (plan.drift > 0 && !plan.collisionFree)
        return "drift is stated, but collision_free is not";
    if (plan.isTimetable() && !plan.collisionFree)
        return "timetable is stated, but collision_free is not";
    for (int robot = 0; robot < sizeOf(plan.departures); ++robot)
        if (const Fault fault = departureFault(plan, robot))
            return Breach(fmt::format("robots[{}]: {}", robot, fault->text), fault->place);
    if (!plan.mip && !plan.collisionFree && !checksFloor)
        return std::nullopt;
    const Measures measures = measure(plan);
    // The floor is measured on samples of an approximate outline, which another version may lay a little
    // differently.
    constexpr double kFloorPercentTolerance = 0.25;
    if (measures.site &&
        !(std::abs(plan.floorCovered - measures.site->percentCovered()) <= kFloorPercentTolerance))
        return fmt::format("floor_covered is {:.2f}, not the stated {}", measures.site->percentCovered(),
                           plan.floorCovered);
    if (plan.mip && measures.tau && !agrees(plan.mip->tau, *measures.tau))
        return fmt::format("mip.tau is {}, not the stated {}", *measures.tau, plan.mip->tau);
    if (plan.collisionFree && measures.conflicts > 0) {
        const Conflict& first = measures.conflictPlaces.front();
        return Breach(
            fmt::format("collision_free is stated, but there are {} conflicts, such as near {} at time {}",
                        measures.conflicts,
                        plan.map->kind().placeText(*plan.map, plan.map->centreOf(first.at)), first.time),
            plan.map->centreOf(first.at));
    }
    if (!plan.punctuality().isExact() && !keepsItsSchedule(plan))
        return plan.drift > 0
                   ? fmt::format("the plan bears a drift of {:.3g}%, not the stated {:g}%", driftBorne(plan),
                                 plan.drift)
                   : fmt::format("robots may touch if one leaves {:g} s late", plan.punctuality().slack);
    return std::nullopt;
}

/// `map` and `costs` are as that robot sees them.
Fault faultOfRobot(const Plan& plan, int robot, const Map& map, const CostModel& costs)
{
    const Robot& settings = map.robots[robot];
    const auto faultIn = [&](const auto& routes) {
        Fault fault = groundFault(map, costs, robot, routes[robot]);
        if (fault || isPlainlyValid(costs, settings, robot, routes[robot]))
            return fault;
        const Trajectory trajectory = plan.trajectory(robot);
        fault = trajectoryFault(map, costs, settings, trajectory, routes[robot].time);
        if (!fault && plan.hasHeights())
            fault = heightFault(trajectory, map.vehicle().altitude);
        return fault || !map.vehicle().isTimedAsAWhole() ? fault
                                                         : inertiaFault(map, costs, robot, trajectory);
    };
    return std::visit(faultIn, plan.routes);
}

/// Checks each route by itself.
Fault routeFault(const Plan& plan)
{
    const Map& map = *plan.map;
    if (plan.robotCount() == 0 || plan.robotCount() != sizeOf(map.robots))
        return fmt::format("the plan has {} robots and its map {}", plan.robotCount(), map.robots.size());
    const CostModel costs(plan);
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const RobotsMap own(map, robot);
        if (const Fault fault =
                map.isMixed()
                    ? faultOfRobot(plan, robot, *own, CostModel(*own, turnTimeOf(map, robot, plan.turnTime)))
                    : faultOfRobot(plan, robot, map, costs))
            return Breach(fmt::format("robots[{}]: {}", robot, fault->text), fault->place);
    }
    return std::nullopt;
}

Fault gridFault(const Plan& plan, const GridRoadmap& roadmap, int unreachable)
{
    Fault fault = treeFault(plan.map->terrain(), plan.gridRoutes());
    if (!fault)
        fault = coverageFault(plan, roadmap, unreachable);
    return fault ? fault : claimFault(plan, false);
}

} // namespace

Message errorFor(const Breach& breach, const std::string& verdict)
{
    Message error{"invalid-plan", verdict + ": " + breach.text, Severity::Error};
    return breach.place ? std::move(error).at(*breach.place) : error;
}

Fault indexFault(const std::vector<int>& recharges, int last)
{
    for (int i = 0; i < sizeOf(recharges); ++i)
        if (recharges[i] <= (i > 0 ? recharges[i - 1] : -1) || recharges[i] > last)
            return fmt::format("recharges must be indices of the route in rising order, which {} is not",
                               recharges[i]);
    return std::nullopt;
}

Fault findFault(const Plan& plan)
{
    if (Fault fault = routeFault(plan))
        return fault;
    if (plan.map->isSite())
        return claimFault(plan, true);
    const Terrain& terrain = plan.map->terrain();
    SubcellMask reachable = reachableSubcells(*plan.map);
    for (const GridRoute& route : plan.gridRoutes())
        flood(terrain, route.path.front(), reachable);
    return gridFault(plan, GridRoadmap(terrain, reachable), countUnreachable(terrain, reachable));
}

Fault findFaultBesideCoverage(const Plan& plan)
{
    const Fault fault = routeFault(plan);
    return fault ? fault : claimFault(plan, false);
}

Fault findFault(const Plan& plan, const GridProblem& problem)
{
    const Fault fault = routeFault(plan);
    return fault ? fault : gridFault(plan, problem.roadmap(), problem.unreachableSubcells());
}

} // namespace canopy
