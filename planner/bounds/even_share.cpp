#include "planner/bounds/even_share.h"

#include <bit>

namespace canopy {
namespace {

/// Each with the least weight that visiting all of it can add up to.
std::vector<Region> lightestRegions(const GridProblem& problem)
{
    std::vector<Region> regions = problem.regions();
    if (!problem.terrain().hasStepWeights())
        return regions;
    for (Region& region : regions)
        region.weight = 0;
    const GridRoadmap& roadmap = problem.roadmap();
    for (Place place = 0; place < roadmap.vertexCount(); ++place)
        if (roadmap.isReachable(place))
            regions[problem.regionOf(problem.graph().vertexAt(roadmap.subcell(place)))].weight +=
                roadmap.leastWeight(place);
    return regions;
}

} // namespace

double evenShareBound(const GridProblem& problem)
{
    double bound = 0;
    for (const Region& region : lightestRegions(problem)) {
        double speed = 0;
        for (const int robot : region.possibleRobots)
            speed += 1 / problem.costs().pace(robot);
        bound = std::max(bound, region.weight / speed);
    }
    // Even a robot that stays must cover its own start.
    const GridRoadmap& roadmap = problem.roadmap();
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        double least = kInfinity;
        for (const Subcell start : problem.possibleStarts(robot))
            least = std::min(least, roadmap.leastWeight(roadmap.placeAt(start)));
        bound = std::max(bound, problem.costs().driving(robot, least));
    }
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
    const std::vector<Region> regions = lightestRegions(problem);
    double bound = 0;
    for (int index = 0; index < sizeOf(surplus); ++index) {
        const Region& region = regions[index];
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
