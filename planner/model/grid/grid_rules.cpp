#include "planner/model/grid/grid_rules.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// `sides` is zero for every cell before and after a call that finds no fault.
Fault faultOfTree(const Terrain& terrain, const GridRoute& route, std::vector<std::uint8_t>& sides)
{
    constexpr unsigned kVisited = 16;
    int cells = 0;
    for (const Subcell at : route.path) {
        std::uint8_t& mark = sides[terrain.indexOf(cellOf(at))];
        cells += mark == 0 ? 1 : 0;
        mark = kVisited;
    }
    const auto visited = [&](Cell cell) {
        return terrain.contains(cell) && sides[terrain.indexOf(cell)] != 0;
    };
    for (const auto& [a, b] : *route.tree) {
        if (!visited(a) || !visited(b) || manhattan(a, b) != 1 || terrain.hasWall(a, headingOf(a, b)))
            return fmt::format("tree edge [{}, {}] to [{}, {}] does not join two adjacent cells of the path",
                               a.x, a.y, b.x, b.y);
        sides[terrain.indexOf(a)] |= bitOf(headingOf(a, b));
        sides[terrain.indexOf(b)] |= bitOf(headingOf(b, a));
    }
    int joined = 0;
    std::vector<Cell> open{cellOf(route.path.front())};
    while (!open.empty()) {
        const Cell cell = open.back();
        open.pop_back();
        const unsigned leaving = std::exchange(sides[terrain.indexOf(cell)], 0);
        joined += leaving != 0 ? 1 : 0;
        for (const Heading side : kHeadings)
            if ((leaving & bitOf(side)) != 0)
                open.push_back(neighbour(cell, side));
    }
    if (joined != cells || sizeOf(*route.tree) != cells - 1)
        return "the tree's edges are not one tree over the cells of the path";
    return std::nullopt;
}

} // namespace

Fault groundFault(const Map& map, const CostModel& /*costs*/, int robot, const GridRoute& route)
{
    const Path& path = route.path;
    if (path.empty())
        return "the path is empty";
    if (const auto starts = map.startsOf(map.robots[robot]); std::ranges::count(starts, path.front()) == 0)
        return Breach(
            fmt::format("the path begins at [{}, {}], which is not the robot's start", path[0].x, path[0].y),
            map.centreOf(path[0]));
    for (int i = 0; i + 1 < sizeOf(path); ++i) {
        const Subcell from = path[i];
        const Subcell to = path[i + 1];
        if (manhattan(from, to) != 1 || !map.terrain().canStep(from, headingOf(from, to)))
            return Breach(fmt::format("step {} from [{}, {}] to [{}, {}] is not possible", i, from.x, from.y,
                                      to.x, to.y),
                          map.centreOf(from));
    }
    if (!route.depart.empty() && sizeOf(route.depart) != route.lastIndex())
        return fmt::format("depart has {} times for {} steps", route.depart.size(), route.lastIndex());
    return indexFault(route.recharges, route.lastIndex());
}

Fault treeFault(const Terrain& terrain, const GridRoutes& routes)
{
    std::vector<std::uint8_t> sides(static_cast<std::size_t>(terrain.width()) * terrain.height());
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        if (const Fault fault =
                routes[robot].tree ? faultOfTree(terrain, routes[robot], sides) : std::nullopt)
            return Breach(fmt::format("robots[{}]: {}", robot, fault->text), fault->place);
    return std::nullopt;
}

Fault coverageFault(const Plan& plan, const GridRoadmap& roadmap, int unreachable)
{
    std::vector<std::uint8_t> missed(roadmap.vertexCount());
    for (Place place = 0; place < roadmap.vertexCount(); ++place)
        missed[place] = roadmap.isRequired(place) ? 1 : 0;
    for (const GridRoute& route : plan.gridRoutes())
        for (const Subcell at : route.path)
            missed[roadmap.placeAt(at)] = 0;
    if (const auto first = std::find(missed.begin(), missed.end(), 1); first != missed.end()) {
        const Subcell at = roadmap.subcell(static_cast<Place>(first - missed.begin()));
        return Breach(fmt::format("{} reachable sub-cells are not covered, such as [{}, {}]",
                                  std::count(first, missed.end(), 1), at.x, at.y),
                      plan.map->centreOf(at));
    }
    if (unreachable != plan.unreachableSubcells)
        return fmt::format("unreachable_subcells is {}, not the stated {}", unreachable,
                           plan.unreachableSubcells);
    return std::nullopt;
}

} // namespace canopy
