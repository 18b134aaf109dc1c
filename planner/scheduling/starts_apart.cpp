#include "planner/scheduling/starts_apart.h"

#include "planner/base/errors.h"
#include "planner/model/measures.h"

#include <fmt/format.h>

namespace canopy {
namespace {

Position startOf(const Problem& site, int robot)
{
    return site.map().startOf(site.map().robots[robot]);
}

Position startOf(const GridProblem& problem, int robot)
{
    return problem.map().centreOf(problem.start(robot));
}

/// Multicopters in a timetable take turns on one launch spot, and pass over each other.
bool areApartByHeight(const Map& map, int one, int other, bool isTimetable)
{
    if (!map.usesHeights(isTimetable))
        return false;
    const bool isAirborne = startsInTheAir(map, one);
    return isAirborne != startsInTheAir(map, other) ||
           (!isAirborne && map.robots[one].start == map.robots[other].start);
}

bool cannotTakeTurns(const Map& map)
{
    return map.machine().takesOff && !map.usesHeights(true);
}

constexpr const char* kOwnLaunchSpots =
    ". Where a field has a least altitude, each needs its own launch spot";

void checkBodiesStartApart(const auto& problem, bool isTimetable)
{
    const double needed = problem.map().distanceApart();
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (const double apart = distance(startOf(problem, other), startOf(problem, robot));
                apart < needed * (1 - kTouchTolerance / 4) &&
                !areApartByHeight(problem.map(), robot, other, isTimetable))
                throw InputError(fmt::format(
                    "robots {} and {} start {:.3g} m apart, and their bodies need {:.3g} m; for a "
                    "collision-free plan, start them further apart{}",
                    other, robot, apart, needed,
                    cannotTakeTurns(problem.map()) ? kOwnLaunchSpots
                    : problem.map().isSite()
                        ? ". With ⟨timetable⟩, robots that are put on the very same spot take turns on it"
                        : ""));
}

void checkDocksAreApart(const Problem& problem, double needed, bool mayShare)
{
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (const double apart = endsApart(problem.map(), robot, other);
                apart < needed * (1 - kTouchTolerance / 4) && !(mayShare && apart == 0))
                throw InputError(
                    fmt::format("no plan can be collision-free: robots {} and {} would touch on their docks, "
                                "where both end; give each its own, further apart{}",
                                other, robot,
                                cannotTakeTurns(problem.map()) ? kOwnLaunchSpots
                                                               : ". On a site, with ⟨timetable⟩, robots that "
                                                                 "have the very same dock take turns on it"));
}

} // namespace

void checkStartsAreDistinct(const Problem& site, bool isTimetable)
{
    checkDocksAreApart(site, site.map().distanceApart(), site.map().usesHeights(isTimetable));
    checkBodiesStartApart(site, isTimetable);
}

void checkStartsAreDistinct(const GridProblem& problem, bool isTimetable)
{
    checkDocksAreApart(problem, std::max(problem.map().distanceApart(), problem.map().toolWidth()), false);
    if (problem.map().bodyWidthInSubcells() > 1)
        return checkBodiesStartApart(problem, isTimetable);
    std::map<Subcell, int> parked;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        const Subcell start = problem.start(robot);
        const auto [other, isNew] = parked.emplace(start, robot);
        if (isNew)
            continue;
        const Cell cell = cellOf(start);
        const int sharing = problem.robotsInCellOf(robot);
        const int room = sizeOf(startChoices(problem.map(), Robot{cell}));
        throw InputError(
            sharing > room
                ? fmt::format("no plan can be collision-free: {} robots start in cell [{}, {}], which has "
                              "room for {}",
                              sharing, cell.x, cell.y, room)
                : fmt::format(
                      "no plan can be collision-free: robots {} and {} both start on sub-cell [{}, {}]",
                      other->second, robot, start.x, start.y));
    }
}

double endsApart(const Map& map, int one, int other)
{
    const Robot& a = map.robots[one];
    const Robot& b = map.robots[other];
    const auto isKnown = [](const Robot& robot) {
        return robot.returns && (robot.dock || !std::holds_alternative<Cell>(robot.start));
    };
    return isKnown(a) && isKnown(b) && (a.dock || b.dock) ? distance(map.endOf(a), map.endOf(b)) : kInfinity;
}

} // namespace canopy
