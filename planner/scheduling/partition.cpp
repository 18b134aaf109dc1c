#include "planner/scheduling/partition.h"

#include "planner/coverage/lanes.h"

#include <queue>

namespace canopy {
namespace {

/// Each robot's sub-cells, its start first.
std::vector<Path> growApart(const GridProblem& problem)
{
    const GridRoadmap& graph = problem.roadmap();
    std::vector<Path> grounds;
    std::vector<bool> taken(graph.vertexCount());
    using Turn =
        std::tuple<double, int, int>; // A robot's load, the robot, and how many of its sub-cells are done.
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> lightest;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        grounds.push_back({problem.start(robot)});
        taken[graph.placeAt(problem.start(robot))] = true;
        lightest.emplace(0, robot, 0);
    }
    while (!lightest.empty()) {
        const auto [load, robot, done] = lightest.top();
        lightest.pop();
        Path& ground = grounds[robot];
        const int subcell = graph.placeAt(ground[done]);
        graph.forEachNeighbour(subcell, [&](int other, double) {
            if (!taken[other])
                ground.push_back(graph.subcell(other));
            taken[other] = true;
        });
        if (done + 1 < sizeOf(ground))
            lightest.emplace(load + problem.costs().driving(robot, graph.weight(subcell)), robot, done + 1);
    }
    return grounds;
}

/// Covers some ground as a map of its own, cut out along cell borders.
Path pathOver(const Terrain& terrain, const Path& ground)
{
    Subcell low = ground.front();
    Subcell high = low;
    for (const Subcell at : ground) {
        low = {std::min(low.x, at.x) & ~1, std::min(low.y, at.y) & ~1};
        high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    const auto inside = [&](Subcell at) { return Subcell{at.x - low.x, at.y - low.y}; };
    Map part{
        "", Terrain(high.x - low.x + 1, high.y - low.y + 1), {Robot::startingAt(inside(ground.front()))}};
    for (int index = 0; index < part.terrain().subcellCount(); ++index)
        part.terrain().setFree(part.terrain().subcellAt(index), false);
    for (const Subcell at : ground) {
        part.terrain().setFree(inside(at), true);
        for (const Heading side : {East, South})
            part.terrain().setWall(cellOf(inside(at)), side, terrain.hasWall(cellOf(at), side));
    }
    const GridProblem alone(std::move(part));
    Path path =
        std::move(laneRoutes(alone, alone.regionVertices(), LaneEffort::Quick, 1).routes.front().path);
    for (Subcell& at : path)
        at = {at.x + low.x, at.y + low.y};
    return path;
}

} // namespace

GridRoutes partitionedRoutes(const GridProblem& problem)
{
    GridRoutes routes;
    for (const Path& ground : growApart(problem))
        routes.push_back(problem.costs().timed(sizeOf(routes), {pathOver(problem.terrain(), ground)}));
    return routes;
}

} // namespace canopy
