#pragma once

#include "planner/base/deadline.h"
#include "planner/mip/linear_model.h"
#include "planner/model/problem.h"

namespace canopy {

/// A bound that knows turns and dead ends, for robots on a grid that return to their starts.
///
/// A *passage* is a way through a sub-cell: a pair of its links, or one link twice for a U-turn. The
/// relaxation asks how often each is driven, so that every sub-cell is passed and the two ends of each link
/// agree on its use. That bounds the total time of a region's robots (Fekete and Krupke).
///
/// This class keeps only the dual: prices on the links. Any prices give a true bound, which it works out
/// itself. Clp is used to improve them, one tile of the map at a time.
class PassageRelaxation {
public:
    /// The sub-cells from `first` up to but not including `end`, on the map or off it.
    struct Tile {
        Subcell first;
        Subcell end;
    };

    /// The problem must outlive it.
    explicit PassageRelaxation(const Problem& problem);

    /// The whole relaxation, with names, in the map's units of time. It assumes that no robot stays on its
    /// start.
    static LinearModel model(const Problem& problem);

    /// Makes the prices within a tile the best for those outside it. Throws `Interrupted`, and changes
    /// nothing, if the deadline passes.
    void improve(const Tile& tile, const Deadline& deadline);
    /// A coverage time that no plan can beat.
    double bound() const;

private:
    struct Passage {
        Heading in;
        Heading out;
    };
    /// Each link has two rows, and a price for each.
    struct Link {
        double balance = 0;
        double noBounce = 0; ///< Never negative.
    };
    /// A passage's coefficients in the rows of one of its links.
    struct Use {
        int link;
        Link coefficients;
    };
    /// A tile's model, and the links whose rows come first in it, two each.
    struct Part {
        LinearModel model;
        std::vector<int> links;
    };

    template <typename Visit>
    void forEachPassage(Place place, const Visit& visit) const;
    Use useOf(Place place, Heading side, bool uTurn) const;
    double drivingCost(Place place) const;
    double reducedCost(Place place, Passage passage) const;
    Part partFor(const Tile& tile, bool named) const;

    const Problem& m_problem;
    const Roadmap& m_roadmap;
    double m_unit; ///< Costs and prices are multiples of this time, so that they are near 1.
    std::vector<bool> m_isStart;
    std::vector<Link> m_prices; ///< Link 2p leads east from place p, and link 2p + 1 south.
};

} // namespace canopy
