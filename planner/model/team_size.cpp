#include "planner/model/team_size.h"

#include "planner/model/map_kind.h"

#include <deque>
#include <set>

namespace canopy {

namespace {

/// A place is looked for among this many.
constexpr int kMostPlacesTried = 5000;

/// Places one body apart spread out from the original, as far as a robot can drive from each to the next.
Robot besideOriginal(const Map& map, const Robot& original)
{
    const MapKind::Lattice places = map.kind().latticeRound(map, original);
    const auto isTaken = [&](Subcell at) {
        return std::ranges::any_of(map.robots, [&](const Robot& other) {
            if (const auto* cell = std::get_if<Cell>(&other.start))
                return *cell == cellOf(at);
            return clearlyLess(distance(map.startOf(other), places.positionOf(at)) * (1 + kStatedTolerance),
                               places.apart);
        });
    };
    Robot robot = original;
    robot.dock.reset();
    robot.name.clear();

    std::set<Subcell> seen{places.first};
    for (std::deque<Subcell> open{places.first}; !open.empty() && sizeOf(seen) < kMostPlacesTried;
         open.pop_front()) {
        const Subcell at = open.front();
        if (!isTaken(at)) {
            robot.start = map.spotAt(places.positionOf(at));
            break;
        }
        for (const Heading heading : kHeadings)
            if (places.canStep(at, heading) && seen.insert(neighbour(at, heading)).second)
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
