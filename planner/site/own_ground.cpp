#include "planner/site/own_ground.h"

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

} // namespace

std::vector<Shapes> groundsRound(const Map& site, const std::vector<std::vector<Polyline>>& sweeps)
{
    // In tool widths: gaps of up to twice this are filled, and arcs are this far off at most.
    constexpr double kFilled = 0.25;
    constexpr double kTolerance = 0.06;
    const double width = site.toolWidth();
    // Swaths overlap. Each robot keeps the middle of its own, so that a neighbour cannot cut its ground in
    // two.
    constexpr double kMiddle = 0.2;
    Shapes middles;
    std::vector<Shapes> ownMiddles;
    for (const std::vector<Polyline>& lines : sweeps) {
        ownMiddles.push_back(
            subtractShapes(shapesRound(lines, kMiddle * width, kTolerance * width), middles));
        middles = uniteShapes(middles, ownMiddles.back());
    }
    std::vector<Shapes> grounds;
    Shapes taken;
    for (const std::vector<Polyline>& lines : sweeps) {
        const Shapes wide = shapesRound(lines, (0.5 + kFilled) * width, kTolerance * width);
        Shapes own = subtractShapes(offsetShapes(wide, -kFilled * width, kTolerance * width), taken);
        for (int later = sizeOf(grounds) + 1; later < sizeOf(sweeps); ++later)
            own = subtractShapes(own, ownMiddles[later]);
        const double least = std::min(width * width, areaOf(own) / 2);
        std::erase_if(own, [&](const Shape& shape) { return areaOf({shape}) < least; });
        taken = uniteShapes(taken, own);
        grounds.push_back(std::move(own));
    }
    for (Shapes& own : grounds)
        if (const Shapes patches = patchesFor(own, 2 * kFilled * width); !patches.empty())
            for (Shapes& each : grounds)
                each = &each == &own ? uniteShapes(each, patches) : subtractShapes(each, patches);
    for (Shapes& own : grounds)
        own = movedShapes(std::move(own), [&](Position at) { return site.frame->fromLocal(at); });
    return grounds;
}

} // namespace canopy
