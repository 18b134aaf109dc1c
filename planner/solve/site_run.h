#pragma once

#include "planner/division/division.h"
#include "planner/model/measures.h"
#include "planner/model/site/flight_heights.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/site/tool_switching.h"
#include "planner/model/validation.h"
#include "planner/site/own_ground.h"
#include "planner/solve/run.h"

namespace canopy {

/// A solve on a site.
class SiteRun : public Run {
public:
    using Run::Run;

    /// The best so far. There must be a plan.
    const SiteRoutes& routes() const { return best()->siteRoutes(); }

    /// This must come before any routes.
    void setFloor(std::shared_ptr<const Floor> floor) { m_floor = std::move(floor); }

    /// Whether each robot is to cover one connected piece of ground.
    bool separates() const { return options().separates(problem().map()); }
    /// Whether multicopters are to be kept apart by their heights too.
    bool usesHeights() const
    {
        return problem().map().usesHeights(options().punctualityFor(problem().map()).timetable);
    }
    /// Routes as the scheduler needs them: with heights, if the run uses those and the routes have none yet.
    SiteRoutes readyToSchedule(const SiteRoutes& routes) const
    {
        const auto hasHeights = [](const SiteRoute& route) {
            return std::ranges::any_of(route.trajectory.segments(),
                                       [](const Segment& segment) { return segment.toHeight > 0; });
        };
        const Map& map = problem().map();
        if (!usesHeights() || std::ranges::any_of(routes, hasHeights))
            return routes;
        return withFlightHeights(map, withToolOffWhileCrossing(map, *m_floor, routes));
    }
    /// For a plan whose robots are separated: the lines of each robot's sweeps in the best routes.
    void setOwnSweeps(std::vector<std::vector<Polyline>> sweeps) { m_ownSweeps = std::move(sweeps); }
    void setReverseGain(std::optional<double> squareMetres) { m_reverseGain = squareMetres; }
    void setLayoutHurried(bool isHurried) { m_isLayoutHurried = isHurried; }
    /// The cover that routes are made from, from now on.
    void setDivision(Division division)
    {
        m_division = std::make_shared<const Division>(std::move(division));
        observer().divisionChanged(m_division);
    }

private:
    void stateCoverage(Plan& plan) const override
    {
        plan.floor = m_floor;
        plan.division = m_division;
        plan.isLayoutHurried = m_isLayoutHurried;
        plan.floorCovered = measureSweeping(plan, *m_floor).site.value().percentCovered();
    }

    void complete(Plan& plan) const override
    {
        plan.reverseGain = m_reverseGain;
        plan.grounds = groundsRound(*plan.map, m_ownSweeps, searchSettings().threads);
        if (plan.map->vehicle().kind == Vehicle::Ideal)
            return;
        plan.routes = withToolOffWhileCrossing(*plan.map, *m_floor, plan.siteRoutes());
        stateCoverage(plan);
    }

    Fault faultOf(const Plan& plan) const override { return findFaultBesideCoverage(plan); }

    std::shared_ptr<const Floor> m_floor;
    std::vector<std::vector<Polyline>> m_ownSweeps;
    std::shared_ptr<const Division> m_division;
    std::optional<double> m_reverseGain;
    bool m_isLayoutHurried = false;
};

} // namespace canopy
