#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// The same ground with the cells' borders one sub-cell further right, down, or both. Paths round trees are
/// at their best in whole cells, and a room that is drawn one sub-cell off the grid has none along its walls.
class ShiftedGrid {
public:
    /// Nothing unless a shift at least halves the number of partly blocked cells. Weights and walls belong to
    /// cells, so a map with either is never shifted.
    static std::optional<ShiftedGrid> of(const GridProblem& problem);

    const GridProblem& problem() const { return m_shifted; }
    /// Routes on the shifted grid as routes on the original one, where they follow no trees.
    GridRoutes restored(GridRoutes routes) const;

private:
    ShiftedGrid(GridProblem shifted, Subcell shift) : m_shifted(std::move(shifted)), m_shift(shift) {}

    GridProblem m_shifted;
    Subcell m_shift;
};

} // namespace canopy
