#pragma once

#include "planner/base/deadline.h"

#include <deque>
#include <functional>
#include <vector>

namespace canopy {

struct ShortestPaths {
    std::vector<double> distance; ///< Infinite where not reached.
    std::vector<int> parent;      ///< -1 at sources and where not reached.

    /// From a reached vertex back to its source, both included.
    std::vector<int> pathFrom(int vertex) const
    {
        std::vector<int> path;
        for (; vertex >= 0; vertex = parent[vertex])
            path.push_back(vertex);
        return path;
    }
};

/// Dijkstra's search on a `CellGraph` or a `GridRoadmap`; breadth-first where all edges weigh the same.
/// `settle(vertex)` is called in order of distance, and ends the search by returning false.
template <typename Graph, typename Settle>
ShortestPaths shortestPaths(const Graph& graph, const std::vector<int>& sources, const Deadline& deadline,
                            const Settle& settle)
{
    constexpr int kVerticesPerPoll = 1 << 14;
    const bool sorted = !graph.hasUniformEdges();
    ShortestPaths paths{std::vector<double>(graph.vertexCount(), kInfinity),
                        std::vector<int>(graph.vertexCount(), -1)};
    std::vector<std::pair<double, int>> heap;
    std::deque<std::pair<double, int>> queue;
    const auto reach = [&](int vertex, double distance, int parent) {
        if (distance >= paths.distance[vertex])
            return;
        paths.distance[vertex] = distance;
        paths.parent[vertex] = parent;
        if (sorted) {
            heap.emplace_back(distance, vertex);
            std::push_heap(heap.begin(), heap.end(), std::greater{});
        } else {
            queue.emplace_back(distance, vertex);
        }
    };
    for (const int source : sources)
        reach(source, 0, -1);
    for (int count = 0; !heap.empty() || !queue.empty(); ++count) {
        if (count % kVerticesPerPoll == 0)
            deadline.check();
        const std::pair<double, int> nearest = sorted ? heap.front() : queue.front();
        if (sorted) {
            std::pop_heap(heap.begin(), heap.end(), std::greater{});
            heap.pop_back();
        } else {
            queue.pop_front();
        }
        const int vertex = nearest.second;
        if (nearest.first > paths.distance[vertex])
            continue;
        if (!settle(vertex))
            break;
        graph.forEachNeighbour(
            vertex, [&](int other, double weight) { reach(other, nearest.first + weight, vertex); });
    }
    return paths;
}

template <typename Graph>
ShortestPaths shortestPaths(const Graph& graph, const std::vector<int>& sources,
                            const Deadline& deadline = {})
{
    return shortestPaths(graph, sources, deadline, [](int) { return true; });
}

/// A view of a graph in which every edge weighs 1.
template <typename Graph>
struct Hops {
    const Graph& graph;

    int vertexCount() const { return graph.vertexCount(); }
    bool hasUniformEdges() const { return true; }

    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        graph.forEachNeighbour(vertex, [&](int other, double) { visit(other, 1.0); });
    }
};

} // namespace canopy
