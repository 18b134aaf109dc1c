#pragma once

#include "planner/bounds/tile_model.h"

namespace canopy {

/// A bound that knows turns and dead ends, for robots on a grid that return to their starts.
///
/// The relaxation asks how often each `Passage` is driven, so that every sub-cell is passed and the two ends
/// of each link agree on its use. That bounds the total time of a region's robots (Fekete and Krupke). Cuts
/// then forbid loops that are not joined to any start.
///
/// Only the dual is kept. Clp improves it one tile of the map at a time.
class PassageRelaxation {
public:
    /// The problem must outlive it.
    explicit PassageRelaxation(const GridProblem& problem) : m_prices(problem) {}

    /// The whole relaxation before any cuts, with names, in the map's units of time. It assumes that no robot
    /// stays on its start.
    static LinearModel model(const GridProblem& problem);

    /// Square tiles that cover the map without overlap. The first begins `shift` sub-cells off its corner.
    std::vector<Tile> tiles(int side, int shift) const;

    /// Makes the prices within a tile the best for those outside it, and looks for new cuts up to `cutRounds`
    /// times. Throws `Interrupted`, and changes nothing, if the budget runs out before any gain.
    void improve(const Tile& tile, int cutRounds, SolverBudget& budget);
    /// A coverage time that no plan can beat.
    double bound() const { return m_prices.bound(); }
    /// The bound with what CBC adds in each of `tiles(side, shift)`, given that passages are driven a whole
    /// number of times. The tiles that it has not reached within the budget add nothing.
    double tightenedBound(int side, int shift, SolverBudget& budget) const;

private:
    PassagePrices m_prices;
};

} // namespace canopy
