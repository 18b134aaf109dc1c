#include "planner/solve/replan.h"

#include "planner/base/errors.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/fields.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/steered_motion.h"
#include "planner/model/site/tank.h"
#include "planner/model/sorties.h"
#include "planner/solve/changed_ground.h"
#include "planner/solve/progress.h"
#include "planner/solve/rest_of_plan.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace canopy {

namespace {

/// A trajectory, cut at a moment.
struct CutRoute {
    Trajectory done;
    Trajectory rest;
    double charge;                   ///< What the robot has where the rest begins.
    std::optional<double> heading{}; ///< There, of a vehicle that steers and has moved. In degrees.
};

/// Which way a vehicle that steers faces where it has `done` some drives. Between two chords of a curve, that
/// is along neither of them.
std::optional<double> headingAfter(const Trajectory& done, const Trajectory& rest, const Vehicle& vehicle)
{
    const auto last =
        std::ranges::find(done.segments().rbegin(), done.segments().rend(), Segment::Drive, &Segment::kind);
    const auto next = std::ranges::find(rest.segments(), Segment::Drive, &Segment::kind);
    if (!vehicle.type().hasHeading || last == done.segments().rend())
        return std::nullopt;
    const auto curving = [&](const Segment& drive) {
        const double length = distance(drive.from, drive.to);
        return length <= longestChord(vehicle) ? length : 0;
    };
    double heading = last->facing();
    if (next != rest.segments().end() && curving(*last) > 0)
        heading += angleBetween(unitVector(heading), unitVector(next->facing())) * curving(*last) /
                   (curving(*last) + curving(*next));
    return heading * 180 / std::numbers::pi;
}

CutRoute cutAt(const Plan& plan, int robot, double time)
{
    const Trajectory whole = plan.trajectory(robot);
    // On a grid a robot can stand only on a sub-cell, and the true curve of one that steers meets a chord
    // only at its ends.
    const Vehicle& vehicle = plan.map->vehicleOf(plan.map->robots[robot]);
    const double longestWhole = plan.map->kind().holdsSquares() ? kInfinity : longestChord(vehicle);
    for (const Segment& step : whole.segments())
        if (step.kind == Segment::Drive && step.begins < time && time < step.ends &&
            distance(step.from, step.to) <= longestWhole)
            time = clearlyLess(time, step.ends) ? step.begins : step.ends;
    auto [done, rest] = whole.cutAt(time);
    const Robot& settings = plan.map->robots[robot];
    const std::optional<double> heading = headingAfter(done, rest, vehicle);
    const bool isStillRecharging = clearlyLess(time, settings.rechargingUntil);
    return {std::move(done), std::move(rest),
            isStillRecharging ? 0 : chargeAt(sortiesOf(whole, settings), settings.timeOnDock(), time),
            heading};
}

Robot standingRobot(const Plan& plan, int index, const CutRoute& cut, const Map& map)
{
    Robot robot = plan.map->robots[index];
    robot.dockHeading = robot.headingOnDock();
    robot.heading = cut.heading ? cut.heading : robot.headingAtStart();
    robot.dock = map.spotAt(robot.dock ? plan.map->dockOf(robot) : cut.done.start());
    robot.start = map.spotAt(cut.rest.start());
    robot.parking.reset();
    robot.rechargingUntil = 0;
    if ((!robot.returns && !robot.makesSorties()) || robot.dock == robot.start) {
        robot.dock.reset();
        robot.dockHeading.reset();
    }
    robot.charge = cut.charge != robot.endurance ? std::optional(cut.charge) : std::nullopt;
    const double litres = litresLeftAfter(*RobotsMap(*plan.map, index), robot, cut.done);
    robot.litresLeft = litres != robot.tank ? std::optional(litres) : std::nullopt;
    return robot;
}

/// On a grid whose sub-cells lie differently, the one under a robot may be blocked although its place is not.
Messages moveStartsOntoGrid(Map& grid)
{
    for (Robot& robot : grid.robots)
        for (Spot* spot : {&robot.start, robot.dock ? &*robot.dock : &robot.start})
            if (const auto free = grid.terrain().nearestFree(std::get<Subcell>(*spot));
                free && manhattan(*free, std::get<Subcell>(*spot)) <= 2)
                *spot = *free;
    return {Message::note("grid-shifted", "the changed map's sub-cells do not lie on the plan's, so robots "
                                          "and progress are on the nearest ones")};
}

/// A changed file of polygons may have fields that were never part of the job.
Messages leaveOutIdleFields(Map& site)
{
    Messages notes = keepFieldsWithStart(site, basesInFrame(site));
    forgetLeftOutFields(site);
    return notes;
}

/// By robot.
std::vector<bool> lostRobotsOf(const Map& map, const Losses& losses)
{
    std::vector<int> numbers;
    for (int robot = 0; robot < sizeOf(map.robots); ++robot)
        numbers.push_back(map.numberOf(robot));
    std::vector<bool> isLost(numbers.size());
    for (const int number : losses.robots) {
        const auto found = std::ranges::find(numbers, number);
        if (found == numbers.end())
            throw InputError(fmt::format("⟨lose⟩: the plan has no robot {}; its robots are {}", number,
                                         numbers.back() + 1 == sizeOf(numbers)
                                             ? fmt::format("0 to {}", numbers.back())
                                             : fmt::format("{}", fmt::join(numbers, ", "))));
        isLost[found - numbers.begin()] = true;
    }
    return isLost;
}

Message leaveStanding(Map& map, Position at, const std::string& label)
{
    const std::string where = map.kind().placeText(map, at);
    const double reach = map.kind().bodyDistance(map);
    for (const Robot& robot : map.robots)
        for (const Position base : {map.startOf(robot), map.dockOf(robot)})
            if (clearlyLess(distance(base, at), reach))
                return Message::warning("lost-robot-in-the-way",
                                        "{} was lost at {}, on another robot's place or dock. The plan needs "
                                        "it to be taken away",
                                        label, where)
                    .at(at);
    map.kind().addStandingRobot(map, at, "lost " + label);
    return Message::note("lost-robot",
                         "{} was lost at {}, and the others drive round it; ⟨taken-away⟩ plans without it",
                         label, where)
        .at(at);
}

/// If tracks were `driven`, they say what is done. Otherwise the plan does.
Remainder remainderAt(const Plan& plan, double time, const Losses& losses, const Map* changed, Change change,
                      const LoggedTracks& driven)
{
    const int robots = plan.robotCount();
    if (!(time >= 0))
        throw InputError("⟨at⟩ must be a time of at least 0");
    const std::vector<bool> isLost = lostRobotsOf(*plan.map, losses);

    Remainder remainder{withGroundOf(*plan.map, changed != nullptr ? *changed : *plan.map), nullptr};
    Map& map = remainder.map;
    const bool isNewGround = changed != nullptr && change == Change::NewGround;
    if (isNewGround)
        append(remainder.notes, carryOverLimits(*plan.map, map));
    if (Grid* grid = map.grid())
        grid->source.reset();
    std::vector<CutRoute> cuts;
    Trajectories routes;
    std::string numbers;
    bool isRenumbered = false;
    for (int robot = 0; robot < robots; ++robot) {
        cuts.push_back(cutAt(plan, robot, time));
        if (isLost[robot])
            continue;
        const int number = plan.map->numberOf(robot);
        map.robots.push_back(standingRobot(plan, robot, cuts.back(), map));
        const bool hasMoved = number != sizeOf(routes);
        map.robots.back().number = hasMoved && losses.keepsNumbers ? std::optional(number) : std::nullopt;
        isRenumbered = isRenumbered || (hasMoved && !losses.keepsNumbers);
        routes.push_back(cuts.back().rest);
        numbers += fmt::format("{}{}", numbers.empty() ? "" : ", ", number);
    }
    if (map.robots.empty())
        throw InputError("every robot is lost, so none is left to plan for");
    for (int robot = 0; robot < robots; ++robot)
        if (isLost[robot])
            routes.push_back(cuts[robot].rest);
    if (isRenumbered)
        remainder.notes.push_back(Message::note(
            "robots-renumbered",
            "the new plan's robots, from 0, are the old plan's {}; ⟨keep-numbers⟩ keeps those", numbers));

    Trajectories done;
    if (driven.empty())
        std::ranges::transform(cuts, std::back_inserter(done), &CutRoute::done);
    else
        std::ranges::transform(driven, std::back_inserter(done), &LoggedTrack::trajectory);
    Trajectories rests;
    std::ranges::transform(cuts, std::back_inserter(rests), &CutRoute::rest);
    markProgress(plan, done, !driven.empty(), driven.empty() ? rests : plan.trajectories(), map);
    if (isNewGround && map.raster() == nullptr)
        append(remainder.notes, leaveOutIdleFields(map));
    // A multicopter that is lost is not in the air, where the others are.
    for (int robot = 0; robot < robots && !losses.areTakenAway && map.machine().isOnGround; ++robot)
        if (isLost[robot])
            append(remainder.notes, {leaveStanding(map, cuts[robot].rest.start(), plan.map->labelOf(robot))});
    if (map.isSite())
        append(remainder.notes, moveStartsClear(map));
    else if (!areInLine(*plan.map, map))
        append(remainder.notes, moveStartsOntoGrid(map));
    checkStarts(map);
    if (driven.empty() && losses.robots.empty() && changed == nullptr)
        remainder.rest = restOf(plan, time, routes, map);
    if (driven.empty())
        remainder.routes = std::make_shared<const Trajectories>(std::move(routes));
    return remainder;
}

} // namespace

Remainder remainderOf(const Plan& plan, double time, const Losses& losses, const Map* changed, Change change)
{
    return remainderAt(plan, time, losses, changed, change, {});
}

Remainder remainderAfter(const Plan& plan, const LoggedTracks& tracks, std::optional<double> time,
                         const Losses& losses, const Map* changed, Change change)
{
    // Without a time, nobody knows where a lost robot stands.
    Losses known = losses;
    known.areTakenAway = losses.areTakenAway || !time;
    Remainder remainder = remainderAt(plan, time.value_or(0), known, changed, change, tracks);
    for (Robot& robot : time ? std::span<Robot>() : remainder.map.robots) {
        robot.heading = robot.headingOnDock();
        robot.dockHeading.reset();
        robot.start = std::exchange(robot.dock, std::nullopt).value_or(robot.start);
        robot.charge.reset();
        robot.litresLeft.reset();
    }
    // Whole laps would cover again what is done.
    remainder.map.site()->pattern.laps.reset();
    remainder.map.site()->pattern.lapOrder = LapOrder::Any;
    return remainder;
}

Options optionsForReplan(Options given, const Plan& plan, const Remainder& remainder)
{
    given.earlierRoutes = remainder.routes;
    given.planToBeat = remainder.rest;
    if (remainder.map.vehicle() == plan.map->vehicle())
        given.turnTime = given.turnTime.value_or(plan.turnTime);
    given.collisionFree = given.collisionFree || plan.collisionFree;
    given.timetable = given.timetable || plan.isTimetable();
    if (plan.collisionFree && (plan.robotCount() > 1 || plan.isTimetable()))
        given.drift = given.drift.value_or(plan.drift);
    if (plan.robotCount() > 1 && canBeSeparated(remainder.map))
        given.separate = given.separate.value_or(!plan.grounds.empty());
    return given;
}

} // namespace canopy
