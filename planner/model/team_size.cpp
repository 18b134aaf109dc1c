#include "planner/model/team_size.h"

#include "planner/model/plan.h"
#include "planner/model/site/clearance.h"

#include <deque>
#include <set>

namespace canopy {

namespace {

/// A place is looked for among this many.
constexpr int kMostPlacesTried = 5000;

/// Places one body apart spread out from the original, as far as a robot can drive from each to the next.
Robot besideOriginal(const Map& map, const Robot& original)
{
    constexpr double kRoomyWidths = 1.25;
    const double apart =
        map.isSite() ? kRoomyWidths * 2 * map.keptRadius() : map.toolWidth() * map.bodyWidthInSubcells();
    const Subcell first = map.isSite() ? Subcell{} : map.startsOf(original).front();
    const auto positionOf = [&](Subcell at) {
        return map.isSite() ? map.startOf(original) + apart * Position{at.x + 0.0, at.y + 0.0}
                            : map.centreOf(at);
    };
    const auto canStep = [&](Subcell at, Heading heading) {
        return map.isSite() ? Clearance(map).isClear(map.frame->toLocal(positionOf(at)),
                                                     map.frame->toLocal(positionOf(neighbour(at, heading))))
                            : map.terrain().canStep(at, heading);
    };
    const auto isTaken = [&](Subcell at) {
        return std::ranges::any_of(map.robots, [&](const Robot& other) {
            if (const auto* cell = std::get_if<Cell>(&other.start))
                return *cell == cellOf(at);
            return clearlyLess(distance(map.startOf(other), positionOf(at)) * (1 + kStatedTolerance), apart);
        });
    };
    Robot robot = original;
    robot.dock.reset();
    robot.name.clear();

    std::set<Subcell> seen{first};
    for (std::deque<Subcell> open{first}; !open.empty() && sizeOf(seen) < kMostPlacesTried;
         open.pop_front()) {
        const Subcell at = open.front();
        if (!isTaken(at)) {
            robot.start = map.spotAt(positionOf(at));
            break;
        }
        for (const Heading heading : kHeadings)
            if (canStep(at, heading) && seen.insert(neighbour(at, heading)).second)
                open.push_back(neighbour(at, heading));
    }
    return robot;
}

} // namespace

Map withRobotCount(Map map, int count)
{
    const int given = sizeOf(map.robots);
    map.robots.resize(std::min(given, count));
    while (sizeOf(map.robots) < count)
        map.robots.push_back(besideOriginal(map, map.robots[map.robots.size() % given]));
    return map;
}

} // namespace canopy
