#pragma once

#include "planner/model/grid/grid_problem.h"

#include <span>

namespace canopy {

/// A way through a sub-cell, in either direction: two of its sides, or one side twice for a U-turn.
struct Passage {
    Place place;
    Heading in;
    Heading out; ///< Never less than `in`.

    bool isUTurn() const { return in == out; }
    auto operator<=>(const Passage&) const = default;
};

/// A dual solution of the `PassageRelaxation`: prices on its links and on its cuts. Any prices give a true
/// bound, which is worked out here and not taken on a solver's word. Costs and prices are multiples of
/// `unit()`.
class PassagePrices {
public:
    /// Each link has two rows, and a price for each.
    struct Link {
        double balance = 0;
        double noBounce = 0; ///< Never negative.
    };
    /// A passage's coefficients in the rows of one of its links. Link 2p leads east from place p, and link 2p
    /// + 1 south.
    struct Use {
        int link;
        Link coefficients;
    };
    /// The passages into and out of some set of links, which must be driven at least twice in all.
    struct PricedCut {
        std::vector<Passage> passages;
        double price = 0;
    };

    /// All prices start at 0. The problem must outlive them.
    explicit PassagePrices(const GridProblem& problem);

    const GridProblem& problem() const { return m_problem; }
    /// The time of a typical step and a turn.
    double unit() const { return m_unit; }
    bool isStart(Place place) const { return m_isStart[place]; }
    int regionOf(Place place) const
    {
        return m_problem.regionOf(m_problem.graph().vertexAt(m_roadmap.subcell(place)));
    }

    /// In rising order.
    template <typename Visit>
    void forEachPassage(Place place, const Visit& visit) const
    {
        for (const Heading in : kHeadings)
            for (const Heading out : kHeadings)
                if (in <= out && m_roadmap.canStep(place, in) && m_roadmap.canStep(place, out))
                    visit(Passage{place, in, out});
    }
    Use useOf(Place place, Heading side, bool uTurn) const;
    /// What a passage costs beyond the prices of its rows.
    double reducedCost(Passage passage) const;
    /// The least reduced cost of a way through the place. Infinite if there is none.
    double cheapestAt(Place place) const;

    const Link& link(int link) const { return m_links[link]; }
    void changeLink(int link, const Link& change);
    const std::vector<PricedCut>& cuts() const { return m_cuts; }
    /// Removes the cuts with these indices, which are in rising order, and adds those others that have a
    /// price.
    void replaceCuts(std::span<const int> removed, std::vector<PricedCut> added);

    /// A coverage time that no plan can beat. `surplus` may give, by region, a cost that is known to come on
    /// top of what the prices account for.
    double bound(std::span<const double> surplus = {}) const;

private:
    double drivingCost(double length) const;
    void charge(const PricedCut& cut, double sign);

    const GridProblem& m_problem;
    const GridRoadmap& m_roadmap;
    double m_unit;
    std::vector<bool> m_isStart;
    std::vector<Link> m_links;
    std::vector<PricedCut> m_cuts;
    std::vector<double> m_charges; ///< For each passage, the sum of the prices of its cuts.
};

} // namespace canopy
