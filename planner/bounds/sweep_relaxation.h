#pragma once

#include "planner/bounds/subtours.h"
#include "planner/site/site_roadmap.h"

namespace canopy {

/// The relaxation over passages, for one region of a site. Its costs are *work*: the distance that the robots
/// could drive in the time that they need.
///
/// The robots must drive each sweep, and a leg from each end of a sweep to another end or to a start. A leg
/// costs at least the straight line and the turns that it forces. Each end has a price, such that no two ends
/// together cost more than the leg between them. The prices add up to a first bound, and CBC adds to it tile
/// by tile.
class SweepRelaxation {
public:
    /// The ends of sweep s are 2s and 2s + 1 of `ends`. `turnLength` is the work of a quarter turn.
    SweepRelaxation(const SiteRoadmap& site, const std::vector<Place>& ends,
                    const std::vector<Position>& starts, double turnLength);

    /// What the sweeps and the prices add up to.
    double leastWork() const { return m_leastWork; }
    /// An end's part of that: its price, and half of its sweep.
    double workOf(int end) const { return m_halfSweeps[end] + m_prices[end]; }
    double priceOf(int end) const { return m_prices[end]; }
    double highestPrice() const { return m_prices.empty() ? 0 : std::max(0.0, std::ranges::max(m_prices)); }
    /// The sweeps, in groups that lie close together.
    std::vector<std::vector<int>> tiles() const;
    /// How much more than their prices the legs at a tile's ends must cost, given that each is driven wholly
    /// or not at all and that no loop is cut off from the starts. Throws `Interrupted` if the deadline
    /// passes.
    double surplusOf(const std::vector<int>& tile, const Deadline& deadline) const;

private:
    struct Link {
        int to;
        double cost;
    };

    void findPrices();
    /// Each variable is a leg. `edges` gets them as edges between the tile's sweeps, which are numbered
    /// from 1.
    LinearModel modelOf(const std::vector<int>& tile, std::vector<SubtourFinder::Edge>& edges) const;

    double m_toolWidth;
    std::vector<Position> m_points;
    std::vector<std::vector<Link>> m_links;
    /// The least that an end costs if its leg goes to a start, or to an end that is too far to be listed.
    std::vector<double> m_caps;
    std::vector<double> m_prices;
    std::vector<double> m_halfSweeps;
    double m_leastWork = 0;
};

} // namespace canopy
