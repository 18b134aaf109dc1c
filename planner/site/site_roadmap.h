#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/roadmap.h"
#include "planner/site/site_router.h"
#include "planner/site/sweep.h"

namespace canopy {

/// A site's sweeps and starts as a `Roadmap`, with the geometry behind its places. Robot r starts on place
/// 2r. The docks follow, and then the sweeps. Immutable. The map and the link graph must outlive it.
class SiteRoadmap {
public:
    /// Sweeps that no robot can get to are left out.
    SiteRoadmap(const Map& map, const LinkGraph& links, const std::vector<Sweep>& sweeps,
                const Deadline& deadline);

    const Roadmap& roadmap() const { return *m_roadmap; }
    const Map& map() const { return m_map; }
    const LinkGraph& links() const { return m_links; }
    int robotCount() const { return sizeOf(m_map.robots); }
    static Place startOf(int robot) { return 2 * robot; }
    Place dockOf(int robot) const { return m_docks[robot]; }
    Place firstSweep() const { return m_firstSweep; }
    /// The robot that drove a place in an earlier plan; see `Sweep`.
    int earlierRobotOf(Place place) const { return m_earlierRobots[place / 2]; }
    int regionOf(Place place) const { return m_links.regionOf(m_entries[place]); }

    /// Where a place begins. It ends where its reverse begins.
    Position entryOf(Place place) const { return m_entries[place].at; }
    /// The direction in which it begins. Zero for a start, where any heading is free.
    Position headingInto(Place place) const;
    /// The quarter turns within it.
    double turnsOf(Place place) const { return m_turns[place / 2]; }

    /// The leg between two places, unless it is longer than `limit`.
    std::optional<Leg> findLeg(Place from, Place to, double limit, SiteRouter& router) const;
    /// The line that drives some places in order, from a base, in local metres.
    Polyline lineThrough(const std::vector<Place>& places, SiteRouter& router) const;

private:
    std::optional<Polyline> driveBetween(Place from, Place to, double limit, SiteRouter& router) const;
    std::vector<std::vector<Place>> findNearby(const Deadline& deadline) const;

    const Map& m_map;
    const LinkGraph& m_links;
    std::vector<Polyline> m_lines;    ///< By even place, halved.
    std::vector<double> m_turns;      ///< Likewise.
    std::vector<int> m_earlierRobots; ///< Likewise.
    std::vector<Place> m_docks;
    Place m_firstSweep = 0;
    std::vector<Terminal> m_entries;
    std::optional<Roadmap> m_roadmap;
};

} // namespace canopy
