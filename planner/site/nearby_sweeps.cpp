#include "planner/site/nearby_sweeps.h"

#include "planner/base/parallel.h"

namespace canopy {
namespace {

/// Each end of a sweep lists this many other ends as nearby, and the closest few of them twice.
constexpr int kNearbyEnds = 8;
constexpr int kClosestEnds = 3;
/// An end that is not in plain sight counts as this many times further away.
constexpr double kHiddenFactor = 3;
/// In tool widths: how far to look for ends at first.
constexpr double kFirstLookRadius = 4;
/// For a vehicle that steers it lists so many of its own kind, lap or lane, and so many of the other.
constexpr int kSteeredEndsAlike = 10;
constexpr int kSteeredEndsUnlike = 4;
constexpr int kMostSteeredEndsMeasured = 150;

using Ends = std::vector<std::pair<double, int>>;

void keepNearestInSight(const SiteRoadmap& site, Place place, Ends& ends)
{
    ends.resize(std::min(sizeOf(ends), 2 * kNearbyEnds));
    for (auto& [apart, other] : ends)
        apart *= site.links().body().isClear(site.entryOf(place), site.entryOf(other)) ? 1 : kHiddenFactor;
    std::ranges::sort(ends);
    ends.resize(std::min(sizeOf(ends), kNearbyEnds));
}

/// The lane next door may take a loop to get into, while one further on is a plain turn away.
void keepNearestByCurve(const SiteRoadmap& site, Place place, Ends& ends)
{
    const Steering& steering = site.links().poseGraph()->steering();
    const Departure& leaving = *site.terminalOf(place).departure;
    ends.resize(std::min(sizeOf(ends), kMostSteeredEndsMeasured));
    // The nearest so far of each kind, the nearest first. An end must beat the last of a full list.
    std::array<Ends, 2> kept;
    for (auto [cost, other] : ends) {
        const bool isAlike = site.sweepOf(other).isLap == site.sweepOf(place).isLap;
        Ends& list = kept.at(isAlike ? 1 : 0);
        const int wanted = isAlike ? kSteeredEndsAlike : kSteeredEndsUnlike;
        const double limit = sizeOf(list) < wanted ? kInfinity : list.back().first;
        const Departure& arriving = *site.terminalOf(other).departure;
        if (leaving.hasHeading() && arriving.hasHeading())
            cost = steering.openCost(leaving.poses().front(), arriving.poses().front().turnedRound(),
                                     Gears::Any, limit);
        if (cost > limit)
            continue;
        cost *= site.links().body().isClear(site.entryOf(place), site.entryOf(other)) ? 1 : kHiddenFactor;
        list.insert(std::ranges::upper_bound(list, std::pair(cost, other)), {cost, other});
        list.resize(std::min(sizeOf(list), wanted));
    }
    ends.clear();
    std::ranges::merge(kept[0], kept[1], std::back_inserter(ends));
}

} // namespace

std::vector<std::vector<Place>> findNearbySweeps(const SiteRoadmap& site, const Deadline& deadline,
                                                 int threads)
{
    std::vector<Position> ends;
    Box box;
    for (Place place = 0; place < site.vertexCount(); ++place)
        box.include(ends.emplace_back(site.entryOf(place)));
    const bool steers = site.map().vehicle().steers();
    const double firstRadius = kFirstLookRadius * site.typicalStep() + site.halfTurn();
    const PointIndex index(ends, firstRadius);
    std::vector<std::vector<Place>> nearby(ends.size() / 2);
    const auto listEndsNear = [&](Place place) {
        deadline.check();
        Ends found = index.within(ends[place], firstRadius);
        for (double radius = firstRadius;
             sizeOf(found) < (steers ? 4 : 2) * kNearbyEnds && radius < distance(box.low, box.high);)
            found = index.within(ends[place], radius *= 2);
        std::erase_if(found, [&](const auto& end) {
            return end.second / 2 == place / 2 || site.regionOf(end.second) != site.regionOf(place);
        });
        (steers ? keepNearestByCurve : keepNearestInSight)(site, place, found);
        std::vector<Place>& list = nearby[place / 2];
        for (int rank = 0; rank < sizeOf(found); ++rank)
            list.insert(list.end(), rank < kClosestEnds ? 2 : 1, found[rank].second / 2 * 2);
        if (list.empty())
            list.push_back(place / 2 * 2);
    };
    parallelFor(sizeOf(nearby), threads, [&](int sweep, int) {
        listEndsNear(2 * sweep);
        listEndsNear(2 * sweep + 1);
    });
    return nearby;
}

} // namespace canopy
