#include "planner/model/site/site_measures.h"

#include "planner/model/map_kind.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"

#include <fmt/format.h>

namespace canopy {
namespace {

struct TeamsSweep {
    SampleSet swept;
    SampleSet shared{}; ///< By two robots or more.
};

/// Halves are joined, since adding robots one by one takes time in the square of their number.
TeamsSweep joined(std::span<const SampleSet> byRobot)
{
    if (byRobot.size() < 2)
        return {byRobot.empty() ? SampleSet() : byRobot.front()};
    const TeamsSweep some = joined(byRobot.first(byRobot.size() / 2));
    const TeamsSweep others = joined(byRobot.subspan(byRobot.size() / 2));
    return {some.swept | others.swept, some.shared | others.shared | (some.swept & others.swept)};
}

} // namespace

std::shared_ptr<const Floor> floorOf(const Plan& plan)
{
    return plan.floor ? plan.floor : plan.map->kind().floorOf(*plan.map, {});
}

std::string areaText(double squareMetres)
{
    constexpr double kLargestWithTwoDecimals = 1;
    constexpr double kLargestWithDecimals = 100;
    return fmt::format("{:.{}f} m²", squareMetres,
                       squareMetres < kLargestWithTwoDecimals ? 2
                       : squareMetres < kLargestWithDecimals  ? 1
                                                              : 0);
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

SampleSet sweptBy(const Trajectory& trajectory, const Map& site, const Floor& floor, int rowStride)
{
    std::vector<SampleRun> runs;
    const ToolShape tool(site);
    std::vector<ToolMove> work = workOf(site, trajectory);
    if (const Pose start{site.frame->toLocal(trajectory.start())};
        site.vehicle().kind == Vehicle::Ideal && !site.vehicle().isEquipped())
        work.push_back({start, start});
    for (const ToolMove& move : work)
        tool.forEachRunUnder(
            floor.mesh(), move, [&](const SampleRun& run) { runs.push_back(run); }, rowStride);
    return SampleSet(runs);
}

Measures measureSweeping(const Plan& plan, const Floor& floor)
{
    const SiteRoutes& routes = plan.siteRoutes();
    Measures measures;
    SiteMeasures& site = measures.site.emplace(unplannedMeasures(floor));
    site.robotsGiveWay = plan.collisionFree && routes.size() > 1;
    for (const SiteRoute& route : routes)
        site.metres += route.trajectory.length();
    const int stride = floor.rowStrideFor(site.metres);
    const SampleSet& coverable = floor.samples(FloorKind::Coverable);
    std::vector<SampleSet> byRobot;
    for (int robot = 0; const SiteRoute& route : routes)
        byRobot.push_back(sweptBy(route.trajectory, *RobotsMap(*plan.map, robot++), floor, stride));
    const TeamsSweep team = joined(byRobot);
    const SampleSet swept = team.swept & coverable;
    measures.coveredSubcells = swept.count();
    measures.sharedSubcells = (team.shared & coverable).count();
    site.swept = site.coverable * static_cast<double>(swept.count()) /
                 std::max(1.0, static_cast<double>(coverable.count(stride)));
    site.noRoomToTurn = std::min(site.coverable - site.swept,
                                 stride * floor.mesh().sampleArea() *
                                     static_cast<double>((floor.noRoomToTurn() - swept).count(stride)));
    site.reverseGain = plan.reverseGain;
    return measures;
}

} // namespace canopy
