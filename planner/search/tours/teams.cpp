#include "planner/search/tours/teams.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/search/common/neighbourhood.h"

#include <numeric>

namespace canopy {
namespace {

/// For each sub-cell, one of the robots that visit it.
std::vector<std::int16_t> visitorsOf(const GridProblem& problem, const GridRoutes& routes)
{
    std::vector<std::int16_t> visitors(problem.terrain().subcellCount(), -1);
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        for (const Subcell at : routes[robot].path)
            visitors[problem.terrain().indexOf(at)] = static_cast<std::int16_t>(robot);
    return visitors;
}

} // namespace

Team everyone(const GridProblem& problem, GridRoutes routes)
{
    Team team{std::vector<int>(routes.size()), std::move(routes),
              SubcellMask(problem.terrain().subcellCount())};
    std::iota(team.robots.begin(), team.robots.end(), 0);
    return team;
}

Team neighbourhood(const GridProblem& problem, const GridRoutes& routes, Random& random)
{
    const GridRoadmap& roadmap = problem.roadmap();
    const auto visitors = visitorsOf(problem, routes);
    const auto forEachTouching = [&](int robot, const auto& visit) {
        for (const Subcell at : routes[robot].path)
            roadmap.forEachNeighbour(roadmap.placeAt(at), [&](int other, double) { visit(visitors[other]); });
    };
    Team team{
        pickNeighbourhood(timesOf(routes), forEachTouching, random), {}, SubcellMask(roadmap.vertexCount())};
    for (const int robot : team.robots)
        team.routes.push_back(routes[robot]);
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        if (std::find(team.robots.begin(), team.robots.end(), robot) == team.robots.end())
            for (const Subcell at : routes[robot].path)
                team.coveredByOthers[roadmap.placeAt(at)] = 1;
    return team;
}

GridRoutes bestOfBoth(const GridProblem& problem, const GridRoutes& first, const GridRoutes& second)
{
    const Terrain& terrain = problem.terrain();
    const int robots = sizeOf(first);
    // A sub-cell that one robot visits in both plans is covered whatever is chosen. Any other ties a robot of
    // the first plan to one of the second.
    std::vector<std::int16_t> visitors(terrain.subcellCount(), -1);
    SubcellMask safe(terrain.subcellCount());
    for (int robot = 0; robot < robots; ++robot) {
        for (const Subcell at : first[robot].path)
            visitors[terrain.indexOf(at)] = static_cast<std::int16_t>(robot);
        for (const Subcell at : second[robot].path)
            safe[terrain.indexOf(at)] |= visitors[terrain.indexOf(at)] == robot ? 1 : 0;
    }
    DisjointSets groups(robots);
    std::map<Cell, int> firstInCell;
    for (int robot = 0; robot < robots; ++robot) {
        // Robots in one cell could otherwise end up with the same start.
        groups.unite(robot, firstInCell.emplace(cellOf(problem.start(robot)), robot).first->second);
        for (const Subcell at : second[robot].path)
            if (std::exchange(safe[terrain.indexOf(at)], 1) == 0)
                groups.unite(robot, visitors[terrain.indexOf(at)]);
    }
    std::vector<std::array<double, 2>> slowest(robots);
    for (int robot = 0; robot < robots; ++robot) {
        auto& times = slowest[groups.find(robot)];
        times = {std::max(times[0], first[robot].time), std::max(times[1], second[robot].time)};
    }
    GridRoutes best;
    for (int robot = 0; robot < robots; ++robot) {
        const auto& times = slowest[groups.find(robot)];
        best.push_back((clearlyLess(times[1], times[0]) ? second : first)[robot]);
    }
    return best;
}

} // namespace canopy
