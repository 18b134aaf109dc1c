#include "tests/support/sweep_oracle.h"

#include "planner/model/track.h"

namespace canopy {
namespace {

/// Calls `visit(pixel)` for at least every pixel within `reach` of a segment, on the scan or off it.
template <typename Visit>
void forEachPixelNear(const Map& site, Position from, Position to, double reach, const Visit& visit)
{
    const Subcell a = site.subcellAt(from);
    const Subcell b = site.subcellAt(to);
    const int margin = static_cast<int>(reach / site.frame.value().subcellSize) + 2;
    for (int y = std::min(a.y, b.y) - margin; y <= std::max(a.y, b.y) + margin; ++y)
        for (int x = std::min(a.x, b.x) - margin; x <= std::max(a.x, b.x) + margin; ++x)
            visit(Subcell{x, y});
}

/// All in pixels. The distance is convex along the segment, so a ternary search finds its least value.
double distanceToPixel(Position from, Position to, Position centre)
{
    const auto distanceAt = [&](double share) {
        const Position offset = between(from, to, share) - centre;
        return std::hypot(std::max(0.0, std::abs(offset.x) - 0.5), std::max(0.0, std::abs(offset.y) - 0.5));
    };
    double low = 0;
    for (double high = from == to ? 0 : 1; high - low > 1e-10;) {
        const double third = (high - low) / 3;
        if (distanceAt(low + third) < distanceAt(high - third))
            high -= third;
        else
            low += third;
    }
    return distanceAt(low);
}

template <typename Visit>
void forEachDrive(const Plan& plan, const Visit& visit)
{
    for (const SiteRoute& route : plan.siteRoutes()) {
        visit(route.trajectory.start(), route.trajectory.start());
        for (const Segment& segment : route.trajectory.segments())
            visit(segment.from, segment.to);
    }
}

Position whereAt(const Track& track, double time)
{
    const auto next = std::ranges::upper_bound(track, time, {}, &TrackPoint::time);
    if (next == track.end())
        return track.back().at;
    const TrackPoint& last = *std::prev(next);
    return between(last.at, next->at, (time - last.time) / (next->time - last.time));
}

} // namespace

double clearanceOf(const Map& site, Position from, Position to, double limit)
{
    const Frame& frame = site.frame.value();
    double least = limit;
    forEachPixelNear(site, from, to, limit, [&](Subcell pixel) {
        if (!site.raster()->isFree(pixel) &&
            distanceToSegment(site.centreOf(pixel), from, to) < least + frame.subcellSize)
            least = std::min(least, frame.subcellSize * distanceToPixel(frame.toGrid(from), frame.toGrid(to),
                                                                        frame.toGrid(site.centreOf(pixel))));
    });
    return least;
}

double clearanceOf(const Plan& plan)
{
    double least = 2 * plan.map->bodyRadius();
    forEachDrive(plan, [&](Position from, Position to) { least = clearanceOf(*plan.map, from, to, least); });
    return least;
}

double percentSwept(const Plan& plan)
{
    const Map& site = *plan.map;
    const Terrain& scan = *site.raster();
    const auto mark = [&](std::vector<bool>& marks, Position from, Position to) {
        forEachPixelNear(site, from, to, site.toolWidth() / 2, [&](Subcell pixel) {
            if (scan.isFree(pixel) &&
                distanceToSegment(site.centreOf(pixel), from, to) <= site.toolWidth() / 2 + 1e-9)
                marks[scan.indexOf(pixel)] = true;
        });
    };
    std::vector<bool> coverable(scan.subcellCount());
    const double room = site.bodyRadius() + 0.025;
    for (int index = 0; index < scan.subcellCount(); ++index) {
        const Position centre = site.centreOf(scan.subcellAt(index));
        if (scan.isFree(scan.subcellAt(index)) && clearanceOf(site, centre, centre, room) > room - 1e-9)
            mark(coverable, centre, centre);
    }
    std::vector<bool> swept(scan.subcellCount());
    forEachDrive(plan, [&](Position from, Position to) { mark(swept, from, to); });
    double both = 0;
    for (int index = 0; index < scan.subcellCount(); ++index)
        both += coverable[index] && swept[index] ? 1 : 0;
    return 100 * both / static_cast<double>(std::count(coverable.begin(), coverable.end(), true));
}

double separationOf(const Plan& plan)
{
    constexpr double kStep = 0.02;
    std::vector<Track> tracks;
    for (const Trajectory& trajectory : plan.trajectories())
        tracks.push_back(trackOf(trajectory));
    double least = kInfinity;
    for (int step = 0; step * kStep <= plan.coverageTime + kStep; ++step)
        for (int a = 0; a < plan.robotCount(); ++a)
            for (int b = 0; b < a; ++b)
                least = std::min(
                    least, distance(whereAt(tracks[a], step * kStep), whereAt(tracks[b], step * kStep)));
    return least;
}

} // namespace canopy
