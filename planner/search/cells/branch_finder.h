#pragma once

#include "planner/search/cells/ownership.h"
#include "planner/search/cells/search_graph.h"

namespace canopy {

/// Finds what a robot would lose touch with if it gave up a vertex.
///
/// Searches spread from the vertex's neighbours at the same pace, and end when they have met or all but one
/// have run dry. So the work follows the size of the small side, not of the robot's set.
class BranchFinder {
public:
    explicit BranchFinder(const SearchGraph& graph) : m_graph(graph), m_marks(graph.vertexCount()) {}

    /// False if that is not known after looking at `limit` vertices. The vertex must not be the robot's root.
    bool find(const Ownership& owners, int robot, int vertex, int limit);
    /// What the last `find` cut off from the root: nothing, if the rest stays connected.
    const std::vector<int>& branch() const { return m_branch; }

private:
    struct Mark {
        unsigned search = 0;
        int front = 0;
    };
    struct Front {
        int joinedTo;
        int pending;
    };

    int frontOf(int vertex) const;

    const SearchGraph& m_graph;
    std::vector<Mark> m_marks;
    std::vector<Front> m_fronts;
    std::vector<int> m_seen;
    std::vector<int> m_branch;
    unsigned m_search = 0;
};

} // namespace canopy
