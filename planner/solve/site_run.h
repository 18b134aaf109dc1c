#pragma once

#include "planner/model/measures.h"
#include "planner/model/site/tool_switching.h"
#include "planner/model/validation.h"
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

private:
    void stateCoverage(Plan& plan) const override
    {
        plan.floor = m_floor;
        plan.floorCovered = measure(plan).site.value().percentCovered();
    }

    void complete(Plan& plan) const override
    {
        if (plan.map->vehicle().kind == Vehicle::Ideal)
            return;
        plan.routes = withToolOffWhileCrossing(*plan.map, *m_floor, plan.siteRoutes());
        stateCoverage(plan);
    }

    std::optional<std::string> faultOf(const Plan& plan) const override { return findFault(plan); }

    std::shared_ptr<const Floor> m_floor;
};

} // namespace canopy
