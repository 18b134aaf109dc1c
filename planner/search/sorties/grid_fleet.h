#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/search/sorties/fleet.h"
#include "planner/search/tours/navigation.h"

#include <map>
#include <mutex>

namespace canopy {

/// A fleet on a grid, where each sub-cell that must be covered is a stop.
class GridFleet final : public Fleet {
public:
    /// A robot's sortie as the sub-cells that it passes. With robot −1, ground that is to go to any robot.
    struct Drive {
        int robot;
        Path path;
    };

    GridFleet(const GridProblem& problem, const Deadline& deadline, int chains);

    const GridRoadmap& roadmap() const override { return m_grid.roadmap(); }

    /// Each sub-cell that must be covered becomes a stop of a drive that passes it. The rest are put in where
    /// they lie nearest. Each robot needs a drive, and its first must begin at its start.
    Sorties sortiesAlong(const std::vector<Drive>& drives, Random& random) const;
    /// A drive for each sortie. Routes beyond those of the job's robots belong to none.
    std::vector<Drive> drivesOf(const GridRoutes& routes) const;

    /// The same for trajectories, which may be from a map that lies differently. Places off this one are left
    /// out.
    std::vector<Drive> drivesOf(const Trajectories& trajectories) const;

    Place dockOf(int robot, Place start) const override;
    bool mustCover(Place place) const override { return roadmap().isRequired(place); }
    bool areJoined(Place a, Place b) const override { return regionOf(a) == regionOf(b); }
    double remoteness(Place place) const override { return m_remoteness[place]; }
    std::string describe(Place place) const override;
    std::optional<Place> randomStart(int robot, Random& random) const override
    {
        return roadmap().placeAt(random.pick(m_grid.startChoices(robot)));
    }
    const StopsAcross* stopsAcross() const override { return m_across.empty() ? nullptr : &m_across; }
    TourSchedule randomSchedule(double coverageTime, Random& random) const override;
    LegCache& legs(int chain) override { return m_navigation.legs(chain); }
    Routes drive(const Sorties& sorties, int chain) override;
    bool reachesWithFewerTurns(int robot, Place from, Place stop, Place end, double limit) const override;
    bool fitsWithFewerTurns(const Itinerary& sortie, double limit) const override;
    std::optional<Routes> driveWithFewerTurns(const Sorties& sorties) const override;
    Sorties withSharedGroundReassigned(const Sorties& sorties, Random& random, int chain) override;

private:
    int regionOf(Place place) const
    {
        return m_grid.regionOf(m_grid.graph().vertexAt(roadmap().subcell(place)));
    }
    bool tidyBases(Sorties& sorties) const override;
    void findStopsAcross(std::vector<Place> bases, const Deadline& deadline);

    const GridProblem& m_grid;
    Deadline m_deadline;
    Navigation m_navigation;
    std::vector<double> m_remoteness;
    StopsAcross m_across;
    /// The places in range, by the other arguments of `reachesWithFewerTurns`. All chains share them.
    mutable std::map<std::tuple<int, Place, Place, double>, std::vector<bool>> m_ranges;
    mutable std::mutex m_rangesMutex;
};

} // namespace canopy
