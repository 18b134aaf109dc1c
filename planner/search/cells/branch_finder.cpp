#include "planner/search/cells/branch_finder.h"

namespace canopy {

int BranchFinder::frontOf(int vertex) const
{
    int front = m_marks[vertex].front;
    while (m_fronts[front].joinedTo != front)
        front = m_fronts[front].joinedTo;
    return front;
}

bool BranchFinder::find(const Ownership& owners, int robot, int vertex, int limit)
{
    ++m_search;
    m_branch.clear();
    m_fronts.clear();
    m_seen.clear();
    for (const auto& arc : m_graph.arcsOf(vertex)) {
        if (owners.has(arc.to, robot)) {
            m_marks[arc.to] = {m_search, sizeOf(m_fronts)};
            m_fronts.push_back({sizeOf(m_fronts), 1});
            m_seen.push_back(arc.to);
        }
    }
    const int root = m_graph.roots[robot];
    const auto rootRanDry = [&] {
        return m_marks[root].search == m_search && m_fronts[frontOf(root)].pending == 0;
    };
    int alive = sizeOf(m_fronts);
    bool someRanDry = false;
    for (int next = 0; alive > 1 || (alive == 1 && someRanDry && rootRanDry()); ++next) {
        if (next >= limit)
            return false;
        const int current = m_seen[next];
        const int front = frontOf(current);
        for (const auto& arc : m_graph.arcsOf(current)) {
            if (arc.to == vertex || !owners.has(arc.to, robot))
                continue;
            if (m_marks[arc.to].search != m_search) {
                m_marks[arc.to] = {m_search, front};
                m_seen.push_back(arc.to);
                ++m_fronts[front].pending;
            } else if (const int met = frontOf(arc.to); met != front) {
                m_fronts[met].joinedTo = front;
                m_fronts[front].pending += m_fronts[met].pending;
                --alive;
            }
        }
        if (--m_fronts[front].pending == 0) {
            --alive;
            someRanDry = true;
        }
    }
    if (someRanDry) {
        const int kept = rootRanDry() ? frontOf(root) : -1;
        for (const int seen : m_seen)
            if (const int front = frontOf(seen); m_fronts[front].pending == 0 && front != kept)
                m_branch.push_back(seen);
    }
    return true;
}

} // namespace canopy
