#pragma once

#include "planner/search/cells/cell_cover.h"

namespace canopy {

/// A vertex passes from one robot to another. With `from` as `kNobody`, the taker shares it with its present
/// owners. With `to` as `kNobody`, the giver drops a vertex that another robot holds too.
///
/// It does not check that the giver stays connected, which is slower than pricing and so is done afterwards.
struct HandOver {
    int vertex;
    int from;
    int to;
    bool flipsLane = false; ///< The taker drives it the other way. Only for a vertex with one owner.

    bool isAllowed(const CellCover& cover) const
    {
        const Freedom& freedom = cover.freedom();
        return from == kNobody || (vertex != cover.graph().roots[from] && freedom.moves(from) &&
                                   !freedom.isPinned(vertex, from));
    }

    double price(const CellCover& cover) const
    {
        return (from == kNobody ? 0 : cover.cost(from, cover.effectOf(vertex, from), -1)) +
               (to == kNobody ? 0 : cover.cost(to, cover.effectOf(vertex, to, flipsLane), 1));
    }

    void apply(CellCover& cover) const
    {
        if (from != kNobody)
            cover.remove(vertex, from);
        if (flipsLane)
            cover.flipUnownedLane(vertex);
        if (to != kNobody)
            cover.add(vertex, to);
    }
};

} // namespace canopy
