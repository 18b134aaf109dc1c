#pragma once

#include "planner/base/random.h"
#include "planner/model/cover/tree_cover.h"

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
        return m_robotCount <= kFilterBits || std::find(others.begin(), others.end(), robot) != others.end();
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
    static constexpr int kFilterBits = 64;

    struct Owners {
        std::uint64_t filter = 0; ///< A quick test for owners after the first: bit r % 64 is set for robot r.
        int others = -1;
        std::int16_t first = -1;
        std::int16_t count = 0;
    };

    static std::uint64_t filterBit(int robot)
    {
        return std::uint64_t{1} << (static_cast<unsigned>(robot) % kFilterBits);
    }

    std::vector<Owners> m_vertices;
    std::vector<std::vector<std::int16_t>> m_others;
    int m_robotCount;
};

} // namespace canopy
