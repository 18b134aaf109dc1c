#include "planner/scheduling/starts_apart.h"

#include "planner/base/errors.h"
#include "planner/model/measures.h"

#include <fmt/core.h>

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

void checkBodiesStartApart(const auto& problem)
{
    const double needed = 2 * problem.map().keptRadius();
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (const double apart = distance(startOf(problem, other), startOf(problem, robot));
                apart < needed * (1 - kTouchTolerance / 4))
                throw InputError(fmt::format("robots {} and {} start {:.3g} m apart, and their bodies need "
                                             "{:.3g} m; for a collision-free plan, start them further apart",
                                             other, robot, apart, needed));
}

void checkDocksAreApart(const Problem& problem, double needed)
{
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (endsApart(problem.map(), robot, other) < needed * (1 - kTouchTolerance / 4))
                throw InputError(fmt::format(
                    "no plan can be collision-free: robots {} and {} would touch on "
                    "their docks, where both end; give each its own, further apart. Only "
                    "robots that turn on the spot, on the ground of a site, can take turns at one dock",
                    other, robot));
}

} // namespace

void checkStartsAreDistinct(const Problem& site)
{
    checkDocksAreApart(site, 2 * site.map().keptRadius());
    checkBodiesStartApart(site);
}

void checkStartsAreDistinct(const GridProblem& problem)
{
    checkDocksAreApart(problem, std::max(2 * problem.map().keptRadius(), problem.map().toolWidth()));
    if (problem.map().bodyWidthInSubcells() > 1)
        return checkBodiesStartApart(problem);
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
                ? fmt::format("no plan can be collision-free: {} robots start in cell [{}, {}], which "
                              "has room for {}",
                              sharing, cell.x, cell.y, room)
                : fmt::format("no plan can be collision-free: robots {} and {} both start on sub-cell "
                              "[{}, {}]",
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
