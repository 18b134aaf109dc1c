#pragma once

#include "planner/search/cells/cell_cover.h"

namespace canopy {

/// A robot gives up a vertex together with the branch that it could reach only through that vertex. Another
/// robot takes both, or the vertex alone if other robots already hold all of the branch.
class BranchHandOver {
public:
    BranchHandOver(const CellCover& cover, int vertex, const std::vector<int>& branch, int from, int to)
        : m_vertex(vertex), m_branch(branch), m_from(from), m_to(to),
          m_othersHoldBranch(std::all_of(branch.begin(), branch.end(),
                                         [&](int member) { return cover.owners().count(member) > 1; }))
    {
    }

    /// By loads alone, without shape costs. Infinite if the move is not allowed.
    double price(const CellCover& cover) const
    {
        const SearchGraph& graph = cover.graph();
        double lost = graph.load(m_vertex, m_from);
        double gained = isTaken(cover, m_vertex) ? graph.load(m_vertex, m_to) : 0;
        for (const int member : m_branch) {
            const bool taken = isTaken(cover, member);
            if ((taken && !cover.freedom().mayGain(member, m_to)) || cover.freedom().isPinned(member, m_from))
                return kInfinity;
            lost += graph.load(member, m_from);
            gained += taken ? graph.load(member, m_to) : 0;
        }
        return cover.balance().cost(m_from, -lost) + cover.balance().cost(m_to, gained);
    }

    void apply(CellCover& cover) const
    {
        const auto handOver = [&](int member) {
            const bool taken = isTaken(cover, member);
            cover.remove(member, m_from);
            if (taken)
                cover.add(member, m_to);
        };
        handOver(m_vertex);
        std::for_each(m_branch.begin(), m_branch.end(), handOver);
    }

private:
    bool isTaken(const CellCover& cover, int member) const
    {
        return (member == m_vertex || !m_othersHoldBranch) && !cover.owners().has(member, m_to);
    }

    int m_vertex;
    const std::vector<int>& m_branch;
    int m_from;
    int m_to;
    bool m_othersHoldBranch;
};

} // namespace canopy
