#pragma once

#include "planner/base/random.h"
#include "planner/model/tree_cover.h"

namespace canopy {

/// Which robots hold each vertex. Its size follows the vertices and their overlap, not vertices × robots.
class Ownership {
public:
    Ownership(int vertexCount, const VertexSets& sets) : m_vertices(vertexCount), m_robotCount(sizeOf(sets))
    {
        for (int robot = 0; robot < m_robotCount; ++robot)
            for (const int vertex : sets[robot])
                add(vertex, robot);
    }

    int count(int vertex) const { return m_vertices[vertex].count; }
    /// One of the vertex's owners, numbered below its count.
    int owner(int vertex, int index = 0) const
    {
        if (index == 0)
            return m_vertices[vertex].first;
        return m_others[m_vertices[vertex].others][index - 1];
    }
    int randomOwner(int vertex, Random& random) const
    {
        return owner(vertex, count(vertex) == 1 ? 0 : random.below(count(vertex)));
    }

    bool has(int vertex, int robot) const
    {
        const Owners& owners = m_vertices[vertex];
        if (owners.first == robot)
            return true;
        if ((owners.filter & filterBit(robot)) == 0)
            return false;
        const auto& others = m_others[owners.others];
        return m_robotCount <= 64 || std::find(others.begin(), others.end(), robot) != others.end();
    }

    void add(int vertex, int robot)
    {
        Owners& owners = m_vertices[vertex];
        if (owners.count++ == 0) {
            owners.first = static_cast<std::int16_t>(robot);
            return;
        }
        if (owners.others < 0) {
            owners.others = sizeOf(m_others);
            m_others.emplace_back();
        }
        m_others[owners.others].push_back(static_cast<std::int16_t>(robot));
        owners.filter |= filterBit(robot);
    }

    void remove(int vertex, int robot)
    {
        Owners& owners = m_vertices[vertex];
        if (--owners.count == 0) {
            owners.first = -1;
            return;
        }
        auto& others = m_others[owners.others];
        (owners.first == robot ? owners.first : *std::find(others.begin(), others.end(), robot)) =
            others.back();
        others.pop_back();
        owners.filter = 0;
        for (const int other : others)
            owners.filter |= filterBit(other);
    }

    VertexSets sets() const
    {
        VertexSets sets(m_robotCount);
        for (int vertex = 0; vertex < sizeOf(m_vertices); ++vertex)
            for (int index = 0; index < count(vertex); ++index)
                sets[owner(vertex, index)].push_back(vertex);
        return sets;
    }

private:
    struct Owners {
        std::uint64_t filter = 0; ///< The bits of all owners but the first.
        int others = -1;
        std::int16_t first = -1;
        std::int16_t count = 0;
    };

    static std::uint64_t filterBit(int robot)
    {
        return std::uint64_t{1} << (static_cast<unsigned>(robot) % 64);
    }

    std::vector<Owners> m_vertices;
    std::vector<std::vector<std::int16_t>> m_others;
    int m_robotCount;
};

/// What a search may change.
struct Freedom {
    const Ownership* allowed = nullptr; ///< If given, the vertices that each robot may use.
    std::vector<bool> moving{}; ///< If given, the robots whose sets may change, and whose loads count.

    std::vector<std::pair<int, int>> anchors{}; ///< Vertices, each with a robot that must keep it.

    bool isAnchor(int vertex, int robot) const
    {
        return std::find(anchors.begin(), anchors.end(), std::pair(vertex, robot)) != anchors.end();
    }
    bool moves(int robot) const { return moving.empty() || moving[robot]; }
    bool mayGain(int vertex, int robot) const
    {
        return moves(robot) && (allowed == nullptr || allowed->has(vertex, robot));
    }

    std::vector<double> counted(std::vector<double> loads) const
    {
        for (int robot = 0; robot < sizeOf(loads); ++robot)
            loads[robot] = moves(robot) ? loads[robot] : 0;
        return loads;
    }
};

} // namespace canopy
