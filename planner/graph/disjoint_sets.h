#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace canopy {

/// Union–find over the numbers below a count. A set is named by its smallest member.
class DisjointSets {
public:
    explicit DisjointSets(int count) : m_parent(count) { std::iota(m_parent.begin(), m_parent.end(), 0); }

    int find(int member)
    {
        while (m_parent[member] != member)
            member = m_parent[member] = m_parent[m_parent[member]];
        return member;
    }

    /// False if the two were in one set already.
    bool unite(int a, int b)
    {
        a = find(a);
        b = find(b);
        m_parent[std::max(a, b)] = std::min(a, b);
        return a != b;
    }

private:
    std::vector<int> m_parent;
};

} // namespace canopy
