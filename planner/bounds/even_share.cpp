#include "planner/bounds/even_share.h"

#include <bit>

namespace canopy {

double evenShareBound(const GridProblem& problem)
{
    double bound = 0;
    for (const Region& region : problem.regions()) {
        double speed = 0;
        for (const int robot : region.possibleRobots)
            speed += 1 / problem.costs().pace(robot);
        bound = std::max(bound, region.weight / speed);
    }
    // Even a robot that stays must cover its own start.
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        bound =
            std::max(bound, problem.costs().driving(robot, problem.terrain().weight(problem.start(robot))));
    return bound;
}

double chessboardBound(const GridProblem& problem)
{
    constexpr unsigned kBlackCorners = 0b0101;
    constexpr unsigned kWhiteCorners = 0b1010;
    const CellGraph& graph = problem.graph();
    // Each sub-cell by which one colour outnumbers the other forces a second visit to one of the other
    // colour.
    std::vector<int> surplus(problem.regions().size());
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        surplus[problem.regionOf(vertex)] += std::popcount(graph.corners(vertex) & kBlackCorners) -
                                             std::popcount(graph.corners(vertex) & kWhiteCorners);
    const double step = problem.roadmap().lightestWeight();
    double bound = 0;
    for (int index = 0; index < sizeOf(surplus); ++index) {
        const Region& region = problem.regions()[index];
        const int robots = sizeOf(region.possibleRobots);
        const bool someoneMoves =
            problem.roadmap().hasUniformEdges() && clearlyLess(step * robots, region.weight);
        bound =
            std::max(bound, (region.weight + (someoneMoves ? std::abs(surplus[index]) * step : 0)) / robots);
    }
    return roundedUpToEvenSteps(problem, bound);
}

double roundedUpToEvenSteps(const GridProblem& problem, double length)
{
    const double step = problem.roadmap().lightestWeight();
    // Up to one step's length, every robot might stay where it is.
    if (!problem.roadmap().hasUniformEdges() || !clearlyLess(step, length))
        return length;
    return 2 * step * std::ceil(length / (2 * step) * (1 - kRelativeTolerance));
}

} // namespace canopy
