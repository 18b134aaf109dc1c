#include "planner/bounds/sweep_bound.h"

#include "planner/bounds/sweep_bound.h"
#include "planner/bounds/sweep_relaxation.h"

namespace canopy {

void raiseSweepBound(const SiteRoadmap& site, const CostModel& costs, double mostTiles,
                     const Deadline& deadline, const std::function<void(double)>& raised)
{
    std::map<int, std::vector<int>> robotsByRegion;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        robotsByRegion[site.regionOf(SiteRoadmap::startOf(robot))].push_back(robot);
    for (const auto& [region, robots] : robotsByRegion) {
        std::vector<Position> starts;
        double totalSpeed = 0;
        double slowest = kInfinity;
        double fastest = 0;
        for (const int robot : robots) {
            starts.push_back(site.entryOf(SiteRoadmap::startOf(robot)));
            totalSpeed += 1 / costs.pace(robot);
            slowest = std::min(slowest, 1 / costs.pace(robot));
            fastest = std::max(fastest, 1 / costs.pace(robot));
        }
        double furthest = 0;
        std::vector<Place> ends;
        for (Place place = SiteRoadmap::startOf(site.robotCount()); place < site.roadmap().vertexCount();
             ++place) {
            if (site.regionOf(place) != region)
                continue;
            ends.push_back(place);
            double nearest = kInfinity;
            for (const Position start : starts)
                nearest = std::min(nearest, distance(start, site.entryOf(place)));
            furthest = std::max(furthest, nearest);
        }
        // A turn costs the least driving when the slowest robot makes it.
        const SweepRelaxation relaxation(site, ends, starts, slowest * costs.turnTime());
        double work = relaxation.leastWork();
        raised(std::max(2 * furthest / fastest, work / totalSpeed));
        if (ends.empty())
            continue;
        for (const std::vector<int>& tile : relaxation.tiles()) {
            if (--mostTiles < 0)
                break;
            work += relaxation.surplusOf(tile, deadline);
            raised(work / totalSpeed);
        }
    }
}

double sweepBound(const SiteRoadmap& site, const CostModel& costs)
{
    double bound = 0;
    raiseSweepBound(site, costs, 0, {}, [&](double raised) { bound = std::max(bound, raised); });
    return bound;
}

} // namespace canopy
