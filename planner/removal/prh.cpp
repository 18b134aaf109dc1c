#include "planner/removal/prh.h"

namespace canopy {

Exclusion parabolicRemoval(const RootDistances& distances, int robot, int other, double alpha)
{
    const CoverProblem& problem = distances.problem();
    // The farthest of equals gives the narrowest parabola, so a tie never removes a cell.
    Exclusion exclusion{other, distances.farVertex(robot, other, RootDistances::Tie::Farthest)};
    const double beyond = distances.hops(other, exclusion.farVertex);
    const double width = alpha * logistic(beyond / distances.hops(robot, problem.root(other)));
    exclusion.parabolaWidth = width;

    const Position home = problem.graph().position(problem.root(robot));
    const Position apex = problem.graph().position(problem.root(other));
    if (home == apex) // The two halves of a split cell: there is no axis.
        return exclusion;
    const double axisX = apex.x - home.x;
    const double axisY = apex.y - home.y;
    const double length = std::hypot(axisX, axisY);
    for (const int vertex : distances.ground(robot)) {
        const Position cell = problem.graph().position(vertex);
        const double along = ((cell.x - apex.x) * axisX + (cell.y - apex.y) * axisY) / length;
        const double across = ((cell.x - apex.x) * axisY - (cell.y - apex.y) * axisX) / length;
        if (along >= width * across * width * across)
            exclusion.removed.push_back(vertex);
    }
    return exclusion;
}

} // namespace canopy
