#pragma once

#include "planner/search/cells/cell_cover.h"

namespace canopy {

/// The only owner of a cell drives it vertically in place of horizontally, or the other way round.
class LaneFlip {
public:
    LaneFlip(const CellCover& cover, int vertex) : m_vertex(vertex), m_robot(cover.owners().owner(vertex))
    {
        const CellCover::Effect before = cover.effectOf(vertex, m_robot);
        const CellCover::Effect after = cover.effectOf(vertex, m_robot, true);
        m_difference = {after.load - before.load, after.shapeCost - before.shapeCost};
    }

    double price(const CellCover& cover) const { return cover.cost(m_robot, m_difference, 1); }
    void apply(CellCover& cover) const { cover.flipOwnedLane(m_vertex, m_difference); }

private:
    int m_vertex;
    int m_robot;
    CellCover::Effect m_difference;
};

} // namespace canopy
