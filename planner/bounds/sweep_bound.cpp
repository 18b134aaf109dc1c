#include "planner/bounds/sweep_bound.h"

namespace canopy {
namespace {

/// Legs are looked at up to this many tool widths. A longer one costs at least that, which caps the prices.
constexpr double kLongestPricedLeg = 6;
/// Prices are raised in turn, in several passes, so that the first ends do not use up all the slack.
constexpr int kPricingPasses = 4;

/// The least turning on any drive that sets out along `leaving`, gets to `way` from there, and ends along
/// `arriving`.
double leastTurns(Position leaving, Position way, Position arriving)
{
    // Unless the heading sweeps through a half turn, it must at some moment point along the way.
    return way == Position() ? quarterTurns(leaving, arriving)
                             : std::min(2.0, quarterTurns(leaving, way) + quarterTurns(way, arriving));
}

/// The work of one region, as the distance that the robots could drive in the time that they need.
double leastWork(const SiteRoadmap& site, const std::vector<Place>& ends, const std::vector<Position>& starts,
                 double turnLength)
{
    const double reach = kLongestPricedLeg * site.roadmap().meanWeight();
    std::vector<Position> points;
    for (const Place end : ends)
        points.push_back(site.entryOf(end));
    const PointIndex index(points, reach);
    std::vector<double> caps(ends.size(), reach / 2);
    std::vector<std::vector<std::pair<int, double>>> legs(ends.size());
    for (int end = 0; end < sizeOf(ends); ++end) {
        for (const Position start : starts)
            caps[end] = std::min(caps[end], distance(start, points[end]));
        for (const auto& [apart, other] : index.within(points[end], reach))
            if (ends[other] / 2 != ends[end] / 2)
                legs[end].emplace_back(other,
                                       apart + turnLength * leastTurns(-1 * site.headingInto(ends[end]),
                                                                       points[other] - points[end],
                                                                       site.headingInto(ends[other])));
    }
    std::vector<double> prices(ends.size());
    for (int end = 0; end < sizeOf(ends); ++end) {
        prices[end] = caps[end];
        for (const auto& leg : legs[end])
            prices[end] = std::min(prices[end], leg.second / 2);
    }
    for (int pass = kPricingPasses; pass > 0; --pass) {
        for (int end = 0; end < sizeOf(ends); ++end) {
            double highest = caps[end];
            for (const auto& [other, cost] : legs[end])
                highest = std::min(highest, cost - prices[other]);
            prices[end] += (highest - prices[end]) / pass;
        }
    }
    double work = 0;
    for (int end = 0; end < sizeOf(ends); ++end)
        work += prices[end] + (site.roadmap().weight(ends[end]) + turnLength * site.turnsOf(ends[end])) / 2;
    return work;
}

} // namespace

double sweepBound(const SiteRoadmap& site, const CostModel& costs)
{
    std::map<int, std::vector<int>> robotsByRegion;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        robotsByRegion[site.regionOf(SiteRoadmap::startOf(robot))].push_back(robot);
    double bound = 0;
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
        std::vector<Place> ends;
        for (Place place = SiteRoadmap::startOf(site.robotCount()); place < site.roadmap().vertexCount();
             ++place) {
            if (site.regionOf(place) != region)
                continue;
            ends.push_back(place);
            double nearest = kInfinity;
            for (const Position start : starts)
                nearest = std::min(nearest, distance(start, site.entryOf(place)));
            bound = std::max(bound, 2 * nearest / fastest);
        }
        // A turn costs the least driving when the slowest robot makes it.
        bound = std::max(bound, leastWork(site, ends, starts, slowest * costs.turnTime()) / totalSpeed);
    }
    return bound;
}

} // namespace canopy
