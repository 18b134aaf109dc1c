#include "planner/removal/srh.h"

#include <queue>

namespace canopy {

Exclusion subgraphRemoval(const RootDistances& distances, int robot, int other, double beta)
{
    const CoverProblem& problem = distances.problem();
    Exclusion exclusion{other, distances.farVertex(robot, other, RootDistances::Tie::First)};
    VertexSet& nearer = exclusion.nearerToOther;
    std::vector<bool> unseen(problem.graph().vertexCount());
    for (const int vertex : distances.ground(robot)) {
        if (distances.distance(robot, vertex) > distances.distance(other, vertex)) {
            nearer.push_back(vertex);
            unseen[vertex] = true;
        }
    }
    const auto closer = [&](int a, int b) {
        return std::pair(distances.distance(robot, a), a) < std::pair(distances.distance(robot, b), b);
    };
    if (!unseen[exclusion.farVertex])
        exclusion.farVertex = *std::max_element(nearer.begin(), nearer.end(), closer);

    const double apart = distances.hops(robot, problem.root(other));
    const int beyond = distances.hops(other, exclusion.farVertex);
    const double quota = std::ceil(beta * sizeOf(nearer) * (beyond == 0 ? 1 : logistic(apart / beyond)));

    std::priority_queue<int, std::vector<int>, decltype(closer)> open(closer);
    const auto enqueue = [&](int vertex, double) {
        if (unseen[vertex])
            open.push(vertex);
        unseen[vertex] = false;
    };
    enqueue(exclusion.farVertex, 0);
    while (!open.empty() && quota > 0 && sizeOf(exclusion.removed) <= quota) {
        exclusion.removed.push_back(open.top());
        open.pop();
        problem.graph().forEachNeighbour(exclusion.removed.back(), enqueue);
    }
    return exclusion;
}

} // namespace canopy
