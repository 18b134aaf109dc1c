#include "planner/model/site/site_measures.h"

#include "planner/model/site/clearance.h"

#include <fmt/core.h>

namespace canopy {

std::shared_ptr<const Floor> floorOf(const Plan& plan)
{
    return plan.floor ? plan.floor : std::make_shared<const Floor>(*plan.map);
}

SiteMeasures unplannedMeasures(const Floor& floor)
{
    using enum FloorKind;
    return {0,
            floor.area(Coverable),
            floor.area(Coverable),
            floor.area(CutOff),
            floor.area(Tight),
            floor.area(KeptOut)};
}

Measures measureSweeping(const Plan& plan, const Floor& floor)
{
    const Map& map = *plan.map;
    const SiteRoutes& routes = plan.siteRoutes();
    constexpr std::int16_t kUnswept = -1;
    constexpr std::int16_t kSweptBySeveral = -2;
    Measures measures;
    SiteMeasures& site = measures.site.emplace(unplannedMeasures(floor));
    site.robotsGiveWay = plan.collisionFree && routes.size() > 1;
    std::vector<std::int16_t> sweeper(floor.sampleCount(), kUnswept);
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Polyline line = routes[robot].trajectory.line();
        site.metres += lengthOf(line);
        for (Position& point : line)
            point = map.frame->toLocal(point);
        for (int i = 0; i < sizeOf(line); ++i) {
            floor.forEachSampleUnder(line[std::max(0, i - 1)], line[i], [&](int sample) {
                std::int16_t& seen = sweeper[sample];
                if (seen == robot || seen == kSweptBySeveral || floor.kind(sample) != FloorKind::Coverable)
                    return;
                ++(seen == kUnswept ? measures.coveredSubcells : measures.sharedSubcells);
                seen = seen == kUnswept ? static_cast<std::int16_t>(robot) : kSweptBySeveral;
            });
        }
    }
    site.swept = measures.coveredSubcells * floor.sampleArea();
    return measures;
}

} // namespace canopy
