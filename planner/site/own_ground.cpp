#include "planner/site/own_ground.h"

#include "planner/base/parallel.h"

namespace canopy {

namespace {

/// Sweeps that only just touch can leave a hair's gap between their swaths. Returns patches that close those.
Shapes patchesFor(const Shapes& ground, double widestGap)
{
    std::vector<Polyline> joins;
    for (int one = 1; one < sizeOf(ground); ++one) {
        for (const Shape& other : std::span(ground).first(one)) {
            if (distanceBetween(ground[one], other) > widestGap)
                continue;
            const Position corner = std::ranges::min(ground[one].front(), {}, [&](Position at) {
                return distance(at, nearestOnBoundary(other, at));
            });
            const Position across = nearestOnBoundary(other, corner);
            joins.push_back({across, nearestOnBoundary(ground[one], across)});
        }
    }
    return shapesRound(joins, widestGap / 4, widestGap / 16);
}

/// In a large team, few of the `others` are near enough to matter.
Shapes withoutAnyOf(Shapes own, std::span<const Shapes> others)
{
    for (const Shapes& other : others)
        if (boxRound(own).overlaps(boxRound(other)))
            own = subtractShapes(own, other);
    return own;
}

} // namespace

std::vector<Shapes> groundsRound(const Map& site, const std::vector<std::vector<Polyline>>& sweeps,
                                 int threads)
{
    // In tool widths: gaps of up to twice this are filled, and arcs are this far off at most.
    constexpr double kFilled = 0.25;
    constexpr double kTolerance = 0.06;
    const double width = site.toolWidth();
    // Swaths overlap. Each robot keeps the middle of its own, so that a neighbour cannot cut its ground in
    // two.
    constexpr double kMiddle = 0.2;
    std::vector<Shapes> middles(sweeps.size());
    std::vector<Shapes> grounds(sweeps.size());
    parallelFor(sizeOf(sweeps), threads, [&](int robot, int) {
        middles[robot] = shapesRound(sweeps[robot], kMiddle * width, kTolerance * width);
        grounds[robot] = offsetShapes(shapesRound(sweeps[robot], (0.5 + kFilled) * width, kTolerance * width),
                                      -kFilled * width, kTolerance * width);
    });
    for (int robot = 0; robot < sizeOf(sweeps); ++robot)
        middles[robot] = withoutAnyOf(std::move(middles[robot]), std::span(middles).first(robot));
    for (int robot = 0; robot < sizeOf(sweeps); ++robot) {
        Shapes& own = grounds[robot];
        own = withoutAnyOf(std::move(own), std::span(grounds).first(robot));
        own = withoutAnyOf(std::move(own), std::span(middles).subspan(robot + 1));
        const double least = std::min(width * width, areaOf(own) / 2);
        std::erase_if(own, [&](const Shape& shape) { return areaOf({shape}) < least; });
    }
    for (Shapes& own : grounds)
        if (const Shapes patches = patchesFor(own, 2 * kFilled * width); !patches.empty())
            for (Shapes& each : grounds)
                each =
                    &each == &own ? uniteShapes(each, patches) : withoutAnyOf(std::move(each), {&patches, 1});
    for (Shapes& own : grounds)
        own = movedShapes(std::move(own), [&](Position at) { return site.frame->fromLocal(at); });
    return grounds;
}

} // namespace canopy
