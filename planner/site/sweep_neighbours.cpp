#include "planner/site/sweep_neighbours.h"

#include "planner/graph/disjoint_sets.h"

#include <queue>

namespace canopy {
namespace {

/// In tool widths: lines that come this close touch.
constexpr double kTouchingLines = 1.45;
/// A long sweep looks for its neighbours from only this many of its points.
constexpr int kMostLookouts = 6;
/// Cutting a lane counts as a border of this many tool widths, and twice the length of its sweeps.
constexpr double kLaneCutWidths = 4;

/// The ends of a line, and points at equal steps between them.
Polyline pointsAlong(const Polyline& line, int steps)
{
    const double step = lengthOf(line) / steps;
    Polyline points{line.front()};
    double before = 0;
    for (int corner = 1; corner < sizeOf(line); ++corner) {
        const double length = distance(line[corner - 1], line[corner]);
        while (sizeOf(points) < steps && sizeOf(points) * step < before + length)
            points.push_back(
                between(line[corner - 1], line[corner], (sizeOf(points) * step - before) / length));
        before += length;
    }
    points.push_back(line.back());
    return points;
}

/// For each junction, the nearest sweep by the links.
std::vector<SweepNeighbours::Approach> nearestSweeps(const SiteRoadmap& site, const Deadline& deadline)
{
    const LinkGraph& links = site.links();
    std::vector<SweepNeighbours::Approach> nearest(links.junctionCount());
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> open;
    const auto reach = [&](int junction, int sweep, double length) {
        if (length < nearest[junction].length) {
            nearest[junction] = {sweep, length};
            open.emplace(length, junction);
        }
    };
    for (Place place = site.firstSweep(); place < site.vertexCount(); ++place)
        for (const int junction : site.terminalOf(place).junctions)
            reach(junction, place / 2, distance(site.entryOf(place), links.position(junction)));
    deadline.check();
    while (!open.empty()) {
        const auto [length, junction] = open.top();
        open.pop();
        if (length == nearest[junction].length)
            for (const int other : links.linksOf(junction))
                reach(other, nearest[junction].sweep,
                      length + distance(links.position(junction), links.position(other)));
    }
    return nearest;
}

double metresOf(const SiteRoadmap& site, Place place)
{
    return lengthOf(site.sweepOf(place).line);
}

} // namespace

SweepNeighbours::SweepNeighbours(const SiteRoadmap& site, const Deadline& deadline)
    : m_neighbours(site.vertexCount() / 2)
{
    joinThoseThatTouch(site, deadline);
    joinLanes(site);
    joinAcrossGaps(site, deadline);
}

void SweepNeighbours::join(int one, int other, double tie, double gap)
{
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        std::vector<Neighbour>& list = m_neighbours[from];
        if (const auto found = std::ranges::find(list, to, &Neighbour::sweep); found != list.end())
            found->tie += tie;
        else
            list.push_back({to, tie, gap});
    }
}

void SweepNeighbours::joinThoseThatTouch(const SiteRoadmap& site, const Deadline& deadline)
{
    const double width = site.typicalStep();
    const auto stepsOf = [&](Place place) {
        return static_cast<int>(std::ceil(metresOf(site, place) / width)) + 1;
    };
    std::vector<Position> points;
    std::vector<int> sweepAt;
    for (Place place = site.firstSweep(); place < site.vertexCount(); place += 2) {
        std::ranges::copy(pointsAlong(site.sweepOf(place).line, stepsOf(place)), std::back_inserter(points));
        sweepAt.resize(points.size(), place / 2);
    }
    const PointIndex index(std::move(points), 2 * kTouchingLines * width);
    for (Place place = site.firstSweep(); place < site.vertexCount(); place += 2) {
        deadline.check();
        const Polyline lookouts =
            pointsAlong(site.sweepOf(place).line, std::min(stepsOf(place), kMostLookouts - 1));
        for (const Position lookout : lookouts) {
            std::vector<int> seen{place / 2};
            const auto near = index.within(lookout, kTouchingLines * width);
            // Sweeps that meet only at a corner are no neighbours, or two robots' grounds could cross there.
            const auto hasThirdBetween = [&](int point) {
                const Position far = index.points()[point];
                return far != lookout && std::ranges::any_of(near, [&](const std::pair<double, int>& third) {
                           const Position at = index.points()[third.second];
                           return sweepAt[third.second] != place / 2 &&
                                  sweepAt[third.second] != sweepAt[point] &&
                                  dot(at - lookout, at - far) <= kRelativeTolerance * width * width;
                       });
            };
            for (const auto& [apart, point] : near) {
                if (std::ranges::count(seen, sweepAt[point]) > 0)
                    continue;
                const Place other = 2 * seen.emplace_back(sweepAt[point]);
                // Each of the two counts half of their border.
                if (site.regionOf(other) == site.regionOf(place) && !hasThirdBetween(point) &&
                    site.links().body().isClear(lookout, index.points()[point]))
                    join(place / 2, other / 2, metresOf(site, place) / sizeOf(lookouts) / 2);
            }
        }
    }
}

void SweepNeighbours::joinLanes(const SiteRoadmap& site)
{
    for (Place place = site.firstSweep() + 2; place < site.vertexCount(); place += 2)
        if (!site.sweepOf(place).isLap && site.entryOf(place) == site.entryOf(place - 1))
            join(place / 2 - 1, place / 2,
                 kLaneCutWidths * site.typicalStep() + metresOf(site, place - 2) + metresOf(site, place));
}

void SweepNeighbours::joinAcrossGaps(const SiteRoadmap& site, const Deadline& deadline)
{
    DisjointSets parts(sweepCount());
    for (int sweep = 0; sweep < sweepCount(); ++sweep)
        for (const Neighbour& neighbour : of(sweep))
            parts.unite(sweep, neighbour.sweep);
    const LinkGraph& links = site.links();
    const std::vector<Approach> nearest = nearestSweeps(site, deadline);
    m_approaches.assign(nearest.begin(), nearest.begin() + site.robotCount());
    std::vector<std::tuple<double, int, int>> gaps;
    const auto consider = [&](const Approach& from, Position at, int junction) {
        if (const Approach& to = nearest[junction];
            from.sweep >= 0 && parts.find(from.sweep) != parts.find(to.sweep))
            gaps.emplace_back(from.length + distance(at, links.position(junction)) + to.length, from.sweep,
                              to.sweep);
    };
    for (int junction = 0; junction < links.junctionCount(); ++junction)
        for (const int other : links.linksOf(junction))
            consider(nearest[junction], links.position(junction), other);
    for (Place place = site.firstSweep(); place < site.vertexCount(); ++place)
        for (const int junction : site.terminalOf(place).junctions)
            consider({place / 2, 0}, site.entryOf(place), junction);
    std::ranges::sort(gaps);
    for (const auto& [gap, one, other] : gaps)
        if (site.regionOf(2 * one) == site.regionOf(2 * other) && parts.unite(one, other))
            join(one, other, site.typicalStep(), gap);
}

} // namespace canopy
