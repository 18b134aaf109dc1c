#pragma once

#include "planner/search/cells/branch_finder.h"
#include "planner/search/cells/cell_cover.h"

namespace canopy {

struct HandOver;

/// One run of simulated annealing on a `CellCover`, to make the slowest robot faster. It draws moves at the
/// border between robots, and applies those whose price it accepts. The moves are in `moves/`.
class CellAnnealer {
public:
    CellAnnealer(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                 const CellSchedule& schedule, Random& random, std::optional<LaneModel> lanes = std::nullopt);

    /// Returns the best sets seen. It ends early once no load exceeds `target`.
    VertexSets run(const Effort& effort, double target);

private:
    void tryRandomMove();
    void tryHandOver(HandOver move);
    /// The highest price that the next move may have: the Metropolis rule, drawn before the move is priced.
    double drawAllowance() { return m_temperature * m_random.exponential(); }

    template <typename Move>
    void applyIfAffordable(const Move& move, double allowance)
    {
        if (move.price(m_cover) > allowance)
            return;
        move.apply(m_cover);
        m_cover.noteState();
    }

    CellCover m_cover;
    Ramp m_temperatures;
    Random& m_random;
    BranchFinder m_branches;
    double m_temperature = 0;
};

} // namespace canopy
