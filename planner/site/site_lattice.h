#pragma once

#include "planner/model/grid/reach.h"
#include "planner/model/plan.h"
#include "planner/site/layout.h"
#include "planner/site/site_router.h"

namespace canopy {

/// A site's floor inside its laps as a grid, for the methods that need one.
///
/// A sub-cell is wanted where the robot fits and the laps leave floor. Wanted ground falls apart at every
/// door, so chains of further sub-cells join its pieces and the starts along real drives. Those stand for the
/// links: a method counts them as ground, but robots only pass through.
class SiteLattice {
public:
    /// Throws `InputError` if the grid would be too large, and `Interrupted` if the deadline passes.
    SiteLattice(const Map& site, const Floor& floor, const Layout& layout, const LinkGraph& links,
                const Deadline& deadline);

    /// Its frame is the site's local one.
    const Map& grid() const { return m_grid; }
    int wantedCount() const { return static_cast<int>(std::count(m_wanted.begin(), m_wanted.end(), 1)); }
    /// The line, in local metres, that drives the wanted sub-cells of a path from the robot's start and back
    /// to it.
    Polyline lineOf(int robot, const Path& path);

private:
    void markWanted(const Floor& floor, const Layout& layout);
    void joinPieces(const Deadline& deadline);
    void layChain(const Polyline& drive);

    const LinkGraph& m_links;
    SiteRouter m_router;
    Map m_grid;
    SubcellMask m_wanted;
};

/// What the paper's model is built on: a grid itself, or a site's lattice, worked out from nothing.
Map gridForModel(const Map& map);

} // namespace canopy
