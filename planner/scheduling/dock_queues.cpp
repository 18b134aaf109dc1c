#include "planner/scheduling/dock_queues.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// In body widths, from each place of a row to the next.
constexpr double kParkingPitch = 1.3;
constexpr int kRowDirections = 72;
/// In pitches, from the dock.
constexpr double kFarthestEdge = 3;
constexpr double kStepsPerPitch = 16;

/// The robots that need each dock, where there are several.
std::vector<std::vector<int>> sharersOfDocks(const Map& site, bool isTimetable)
{
    std::vector<std::vector<int>> groups;
    for (int index = 0; index < sizeOf(site.robots); ++index) {
        const Robot& robot = site.robots[index];
        if (!robot.returns && !robot.makesSorties())
            continue;
        const auto group =
            std::ranges::find(groups, site.dockOf(robot), [&](const std::vector<int>& sharers) {
                return site.dockOf(site.robots[sharers.front()]);
            });
        (group != groups.end() ? *group : groups.emplace_back()).push_back(index);
    }
    // Without a timetable, robots that were only put on one spot, and have no other use for it, are a
    // mistake.
    std::erase_if(groups, [&](const std::vector<int>& sharers) {
        return sharers.size() == 1 || std::ranges::none_of(sharers, [&](int index) {
                   return isTimetable || site.robots[index].makesSorties() || site.robots[index].dock;
               });
    });
    return groups;
}

Position rowDirection(int index)
{
    return unitVector(2 * std::numbers::pi * index / kRowDirections);
}

/// The nearest place by an edge, if there is one within reach.
std::optional<Position> placeByEdge(const Clearance& body, Position dock, double pitch)
{
    for (double out = 0; out < kFarthestEdge * pitch; out += pitch / kStepsPerPitch)
        for (int direction = 0; direction < kRowDirections; ++direction)
            if (!body.fits(dock + (out + 2 * pitch / kStepsPerPitch) * rowDirection(direction)))
                return dock + out * rowDirection(direction);
    return std::nullopt;
}

/// The longest straight row near a dock, of up to `wanted` places that keep clear of those `taken`. Of rows
/// that are as long, it is the one that keeps closest to an edge, where it cuts the fewest lanes. In local
/// metres.
Polyline bestRowFrom(const Map& site, Position dock, int wanted, const Polyline& taken)
{
    const double pitch = kParkingPitch * site.distanceApart() + site.vehicle().turnRadius;
    const Clearance bare(site);
    // A vehicle that steers needs room to turn onto its place.
    const Clearance body(site, sideMargin(site) + site.vehicle().turnRadius);
    const auto roomAt = [&](Position place) {
        constexpr int kSteps = 16;
        int room = 0;
        while (room < kSteps && Clearance(site, (room + 1) * site.keptRadius() / 4).fits(place))
            ++room;
        return room;
    };
    Polyline best;
    int leastRoom = 0;
    const auto tryRow = [&](Position place, Position along) {
        Polyline row;
        int room = 0;
        const auto isTooNear = [&](Position other) { return clearlyLess(distance(place, other), pitch); };
        for (; sizeOf(row) < wanted && body.fits(place) && bare.isClear(dock, place) &&
               std::ranges::none_of(taken, isTooNear);
             place = place + pitch * along)
            room += roomAt(row.emplace_back(place));
        if (row.size() > best.size() || (row.size() == best.size() && room < leastRoom)) {
            best = std::move(row);
            leastRoom = room;
        }
    };
    for (int direction = 0; direction < kRowDirections; ++direction)
        tryRow(dock + pitch * rowDirection(direction), rowDirection(direction));
    // A row along a nearby edge leaves a way between itself and the dock.
    const std::optional<Position> byEdge = placeByEdge(body, dock, pitch);
    for (int direction = 0; byEdge && direction < kRowDirections; ++direction) {
        Position first = *byEdge;
        while (distance(first, dock) < 2 * pitch)
            first = first + pitch / kStepsPerPitch * rowDirection(direction);
        tryRow(first, rowDirection(direction));
    }
    return best;
}

void addQueues(const Map& site, bool isTimetable, std::vector<Robot>& robots)
{
    Polyline taken;
    for (const Robot& robot : robots)
        taken.push_back(site.frame->toLocal(site.dockOf(robot)));
    for (std::vector<int>& waiting : sharersOfDocks(site, isTimetable)) {
        const Position dock = site.dockOf(robots[waiting.front()]);
        std::ranges::reverse(waiting);
        while (!waiting.empty()) {
            const Polyline row = bestRowFrom(site, site.frame->toLocal(dock), sizeOf(waiting), taken);
            if (row.empty())
                throw InputError(fmt::format(
                    "the robots that share the dock at {:g},{:g} m have no room to park beside it; move the "
                    "dock into the open, give each its own, or give a smaller ⟨robot-radius⟩",
                    dock.x, dock.y));
            for (const Position place : row) {
                Robot& robot = robots[waiting.back()];
                waiting.pop_back();
                const std::optional<double> headingOnDock = robot.headingOnDock();
                robot.parking = site.frame->fromLocal(taken.emplace_back(place));
                robot.dock = dock;
                if (std::ranges::count(site.robots, robot.start, &Robot::start) == 1)
                    continue;
                robot.start = *robot.parking;
                robot.dockHeading = headingOnDock;
            }
        }
    }
}

} // namespace

std::optional<Map> withDockQueues(const Map& map, bool isCollisionFree, bool isTimetable)
{
    std::vector<Robot> robots = map.robots;
    for (Robot& robot : robots)
        robot.parking.reset();
    if (isCollisionFree && map.mayQueue())
        addQueues(map, isTimetable, robots);
    if (robots == map.robots)
        return std::nullopt;
    Map queued = map;
    queued.robots = std::move(robots);
    return queued;
}

} // namespace canopy
