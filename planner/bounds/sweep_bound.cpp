#include "planner/bounds/sweep_bound.h"

#include "planner/bounds/sortie_bound.h"
#include "planner/bounds/sweep_relaxation.h"
#include "planner/bounds/ways_from_bases.h"
#include "planner/model/features.h"

namespace canopy {

namespace {

/// The robots and the sweeps of one region.
struct SiteRegion {
    std::vector<int> robots;
    std::vector<Position> bases{};
    std::vector<Place> ends{};
};

/// Approaches of the same length for all the robots.
std::vector<Approach> approachesOf(const SiteRoadmap& site, const SiteRegion& region, double length)
{
    std::vector<Approach> approaches;
    for (const int robot : region.robots)
        approaches.push_back(
            {robot, length, length,
             distance(site.entryOf(SiteRoadmap::startOf(robot)), site.entryOf(site.dockOf(robot)))});
    return approaches;
}

/// `timeForWork` for the sweeps beyond several distances from all bases. Their work includes the prices of
/// their ends, so the price of the end that a sortie comes in by, or leaves by, is taken off its approach.
/// An approach is at least the straight line, and at least the `ways` round the walls if those are given.
double rechargingBound(const SiteRoadmap& site, const CostModel& costs, const SiteRegion& region,
                       const SweepRelaxation& relaxation, const WaysFromBases* ways = nullptr)
{
    const auto leastWay = [&](Position base, int end) {
        const Position at = site.entryOf(region.ends[end]);
        return std::max(distance(base, at), ways != nullptr ? ways->leastTo(at) : 0);
    };
    constexpr int kDistancesTried = 24;
    std::vector<std::pair<double, int>> sweeps;
    for (int first = 0; first < sizeOf(region.ends); first += 2) {
        double nearest = kInfinity;
        for (const Position base : region.bases)
            for (const int end : {first, first + 1})
                nearest = std::min(nearest, leastWay(base, end));
        sweeps.emplace_back(nearest, first);
    }
    std::ranges::sort(sweeps, std::greater());
    std::vector<Approach> approaches = approachesOf(site, region, kInfinity);
    double bound = 0;
    for (const Approach& approach : approaches)
        if (site.map().robots[approach.robot].endsOnDock())
            bound = std::max(bound, costs.driving(approach.robot, approach.startToDock));
    double work = 0;
    for (int taken = 0; taken < sizeOf(sweeps); ++taken) {
        for (const int end : {sweeps[taken].second, sweeps[taken].second + 1}) {
            work += relaxation.workOf(end);
            const auto from = [&](Place base) {
                return leastWay(site.entryOf(base), end) - relaxation.priceOf(end);
            };
            for (Approach& approach : approaches) {
                approach.fromStart = std::min(approach.fromStart, from(SiteRoadmap::startOf(approach.robot)));
                approach.fromDock = std::min(approach.fromDock, from(site.dockOf(approach.robot)));
            }
        }
        if ((sizeOf(sweeps) - 1 - taken) % (1 + sizeOf(sweeps) / kDistancesTried) == 0)
            bound =
                std::max(bound, timeForWork(site.map(), costs, approaches, work, relaxation.highestPrice()));
    }
    return bound;
}

} // namespace

void raiseSweepBound(const SiteRoadmap& site, const CostModel& costs, double mostTiles,
                     const Deadline& deadline, const std::function<void(double)>& raised)
{
    std::map<int, SiteRegion> regions;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        regions[site.regionOf(SiteRoadmap::startOf(robot))].robots.push_back(robot);
    for (Place place = 0; place < site.firstSweep(); place += 2)
        regions[site.regionOf(place)].bases.push_back(site.entryOf(place));
    for (Place place = site.firstSweep(); place < site.vertexCount(); ++place)
        regions[site.regionOf(place)].ends.push_back(place);
    std::erase_if(regions, [](const auto& entry) { return entry.second.robots.empty(); });
    for (const auto& [number, region] : regions) {
        double totalSpeed = 0;
        double slowest = kInfinity;
        double fastest = 0;
        int openEnds = 0;
        for (const int robot : region.robots) {
            totalSpeed += 1 / costs.pace(robot);
            slowest = std::min(slowest, 1 / costs.pace(robot));
            fastest = std::max(fastest, 1 / costs.pace(robot));
            openEnds += site.map().robots[robot].endsOnDock() ? 0 : 1;
        }
        double furthest = 0;
        for (const Place place : region.ends) {
            double nearest = kInfinity;
            for (const Position base : region.bases)
                nearest = std::min(nearest, distance(base, site.entryOf(place)));
            furthest = std::max(furthest, nearest);
        }
        // A turn costs the least driving when the slowest robot makes it.
        const double turnLength = slowest * costs.rotationTime();
        const SweepRelaxation relaxation(site, region.ends, region.bases, turnLength);
        // The end at which a robot stops for good needs no leg.
        double work = relaxation.leastWork() - openEnds * relaxation.highestPrice();
        raised(std::max({(openEnds > 0 ? 1 : 2) * furthest / fastest, work / totalSpeed,
                         rechargingBound(site, costs, region, relaxation)}));
        if (mostTiles > 0 && (featuresOf(site.map()) & Batteries) != 0) {
            const WaysFromBases ways(site.map(), region.bases, deadline);
            raised(rechargingBound(site, costs, region, relaxation, &ways));
        }
        if (region.ends.empty() || openEnds > 0)
            continue;
        for (const std::vector<int>& tile : relaxation.tiles()) {
            if (--mostTiles < 0)
                break;
            work += relaxation.surplusOf(tile, deadline);
            // This work includes the drives from and to the bases.
            raised(timeForWork(site.map(), costs, approachesOf(site, region, 0), work, 0));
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
