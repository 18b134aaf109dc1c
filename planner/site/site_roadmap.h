#pragma once

#include "planner/model/problem.h"
#include "planner/model/roadmap.h"
#include "planner/site/shared_legs.h"
#include "planner/site/site_router.h"
#include "planner/site/sweep.h"

#include <map>

namespace canopy {

/// Where robots can drive on a site. Each place is a stretch of driving in one direction: a sweep, which is a
/// piece of a lap or of a lane, or a start or a dock, which has no length. Robot r starts on place 2r. The
/// docks follow, and then the sweeps.
///
/// A leg runs from the middle of one place to the middle of the next. It counts every turn on the way, and
/// none is left to count where two legs meet, so legs have no bearings.
///
/// Any thread may use it, and its answers never change. The problem and the link graph must outlive it.
class SiteRoadmap final : public Roadmap {
public:
    /// Sweeps that no robot can get to are left out.
    ///
    /// If there are `openings`, each robot first drives its own, a line from its start. The place of its
    /// start is then that line.
    SiteRoadmap(const Problem& problem, const LinkGraph& links, const std::vector<Sweep>& sweeps,
                const Deadline& deadline, int threads = 1, const std::vector<Polyline>& openings = {});

    int vertexCount() const override { return sizeOf(m_courses); }
    /// Its length, weighed by the slowness of its ground, as all lengths of legs are.
    double weight(Place place) const override { return m_courses[place].length; }
    /// The tool's width.
    double typicalStep() const override { return m_toolWidth; }
    double leastLength(Place from, Place to) const override
    {
        const Course& a = m_courses[from];
        const Course& b = m_courses[to];
        return distance(a.exit, b.entry) + (a.length + b.length) / 2;
    }
    /// Half of it.
    Leg legOutOf(Place place) const override;
    /// The even places that are close to this one. Those that are very close are listed more than once.
    const std::vector<Place>& nearby(Place place) const { return m_nearby[place / 2]; }
    Place randomPlaceNear(Place place, Random& random) const override { return random.pick(nearby(place)); }

    const Map& map() const { return m_map; }
    const LinkGraph& links() const { return m_links; }
    const CostModel& costs() const { return m_costs; }
    /// The length of a half circle at the vehicle's tightest; 0 if it turns on the spot.
    double halfTurn() const { return std::numbers::pi * m_map.vehicle().turnRadius; }
    int robotCount() const { return sizeOf(m_map.robots); }
    static Place startOf(int robot) { return 2 * robot; }
    Place dockOf(int robot) const { return m_docks[robot]; }
    Place firstSweep() const { return m_firstSweep; }
    /// The sweep of a place, in the direction of the even one. For a base it is only a line.
    const Sweep& sweepOf(Place place) const { return m_sweeps[place / 2]; }
    int regionOf(Place place) const { return m_links.regionOf(m_entries[place]); }

    /// Where a place begins. It ends where its reverse begins.
    Position entryOf(Place place) const { return m_entries[place].at; }
    const Terminal& terminalOf(Place place) const { return m_entries[place]; }
    /// The direction in which it begins. Zero for a base on which any heading is free.
    Position headingInto(Place place) const;
    /// The turns within it, as `CostModel` counts them.
    double turnsOf(Place place) const { return m_turns[place / 2]; }

    /// For a vehicle that lifts its tool, and so works only on sweeps: the run-ups at each end of a straight
    /// piece of a `lineThrough`. Nothing if that is no piece of a sweep.
    std::optional<std::array<double, 2>> runUpsBetween(Position from, Position to) const;

    /// The leg between two places. There may be none if it is longer than `limit`.
    std::optional<Leg> findLeg(Place from, Place to, double limit, SiteRouter& router) const;
    /// The line that drives some places in order, from a base, in local metres.
    Polyline lineThrough(const std::vector<Place>& places, SiteRouter& router) const;
    /// The same, and then on to a robot's parking place.
    Polyline lineToParking(const std::vector<Place>& places, int robot, SiteRouter& router) const;

private:
    /// What the search reads of a place for each move, kept together. In local metres.
    struct Course {
        Position entry;
        Position exit;
        double length;
    };

    std::optional<Polyline> driveBetween(Place from, Place to, double limit, SiteRouter& router) const;
    std::optional<Leg> searchLeg(Place from, Place to, double limit, SiteRouter& router) const;
    void putLapsInOrder();
    void addWorkedLine(const Polyline& line, std::array<double, 2> runUps);
    /// The place that is driven when this one is asked for.
    Place driven(Place place) const
    {
        return isOneWay() && place >= m_firstSweep ? undirected(place) : place;
    }

    const Map& m_map;
    const CostModel& m_costs;
    const LinkGraph& m_links;
    double m_toolWidth;
    std::vector<Sweep> m_sweeps; ///< By even place, halved.
    std::vector<double> m_turns; ///< Likewise.
    std::vector<Place> m_docks;
    Place m_firstSweep = 0;
    std::vector<Terminal> m_entries;                                      ///< By place.
    std::vector<Course> m_courses;                                        ///< Likewise.
    std::vector<std::vector<Place>> m_nearby;                             ///< By even place, halved.
    std::map<std::array<double, 4>, std::array<double, 2>> m_workedLines; ///< See `runUpsBetween`.
    mutable SharedLegs m_steeredLegs;
};

} // namespace canopy
