#include "planner/coverage/pruning.h"

#include <unordered_map>

namespace canopy {

void pruneIdleBranches(const CoverProblem& problem, int robot, Tree& tree)
{
    const CoverGraph& graph = problem.graph();
    std::unordered_map<int, std::vector<int>> neighbours;
    for (const int edge : tree.edges) {
        neighbours[graph.tail(edge)].push_back(graph.head(edge));
        neighbours[graph.head(edge)].push_back(graph.tail(edge));
    }
    const auto isIdle = [&](int vertex) {
        return vertex != problem.root(robot) && !problem.mustCover(vertex);
    };
    for (int vertex : tree.vertices) {
        while (neighbours[vertex].size() == 1 && isIdle(vertex)) {
            const int parent = std::exchange(neighbours[vertex], {}).front();
            std::erase(neighbours[parent], vertex);
            vertex = parent;
        }
    }
    const auto isCutOff = [&](int vertex) { return neighbours[vertex].empty() && isIdle(vertex); };
    std::erase_if(tree.edges,
                  [&](int edge) { return isCutOff(graph.tail(edge)) || isCutOff(graph.head(edge)); });
    std::erase_if(tree.vertices, isCutOff);
}

} // namespace canopy
