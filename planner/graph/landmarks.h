#pragma once

#include "planner/graph/shortest_paths.h"

#include <array>
#include <span>

namespace canopy {

/// The distances from a few vertices to all others. Two vertices are at least as far apart as their distances
/// from a landmark differ. Unlike the straight line, this knows about walls, so A* looks at far less of a
/// building. It is exact for a drive to a landmark.
class Landmarks {
public:
    static constexpr int kCount = 8;
    /// By landmark. It is 0 where that cannot be reached.
    using Distances = std::array<float, kCount>;

    /// Where a search may end: at any of some vertices, each with a length that remains from there.
    struct Goal {
        Distances nearest;
        Distances farthest;
    };

    Landmarks() = default;
    /// Up to half of the landmarks are taken from `favourites`, which must not be empty, and the others from
    /// all vertices. Each lies as far as it can from those before.
    template <typename Graph>
    Landmarks(const Graph& graph, std::span<const int> favourites, const Deadline& deadline)
        : m_distances(graph.vertexCount())
    {
        std::vector<double> remoteness(graph.vertexCount(), kInfinity);
        const auto reached = [](double distance) { return distance < kInfinity ? distance : 0; };
        for (int landmark = 0; landmark < kCount; ++landmark) {
            int source = std::ranges::max(favourites, {}, [&](int vertex) { return remoteness[vertex]; });
            if (landmark >= kCount / 2 || remoteness[source] == 0)
                source =
                    static_cast<int>(std::ranges::max_element(remoteness, {}, reached) - remoteness.begin());
            const std::vector<double> distance = shortestPaths(graph, {source}, deadline).distance;
            for (int vertex = 0; vertex < graph.vertexCount(); ++vertex) {
                m_distances[vertex][landmark] = static_cast<float>(reached(distance[vertex]));
                remoteness[vertex] = std::min(remoteness[vertex], distance[vertex]);
            }
        }
    }

    /// `remaining(vertex)` is the length that remains from one of the vertices.
    template <typename Remaining>
    Goal goalAt(std::span<const int> vertices, const Remaining& remaining) const
    {
        Goal goal{};
        goal.nearest.fill(std::numeric_limits<float>::infinity());
        goal.farthest.fill(-std::numeric_limits<float>::infinity());
        for (const int vertex : vertices) {
            const auto rest = static_cast<float>(remaining(vertex));
            for (int landmark = 0; landmark < kCount; ++landmark) {
                goal.nearest[landmark] =
                    std::min(goal.nearest[landmark], m_distances[vertex][landmark] + rest);
                goal.farthest[landmark] =
                    std::max(goal.farthest[landmark], m_distances[vertex][landmark] - rest);
            }
        }
        return goal;
    }

    /// No way to the goal is shorter, but for rounding in single precision.
    double leastLength(int vertex, const Goal& goal) const
    {
        float least = 0;
        for (int landmark = 0; landmark < kCount; ++landmark) {
            const float distance = m_distances[vertex][landmark];
            least = std::max({least, goal.nearest[landmark] - distance, distance - goal.farthest[landmark]});
        }
        return least;
    }

private:
    std::vector<Distances> m_distances;
};

} // namespace canopy
