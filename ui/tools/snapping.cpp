#include "ui/tools/snapping.h"

namespace canopy {

std::optional<Grip> gripNear(const NamedShapes& shapes, Position place, double reach, int preferred,
                             int ignored)
{
    std::optional<Grip> best;
    std::tuple<bool, double, bool> bestRank{true, kInfinity, true};
    const auto offer = [&](Grip grip, bool isCorner, Position at) {
        grip.isCorner = isCorner;
        grip.at = at;
        if (const std::tuple rank(!isCorner, distance(at, place), grip.shape != preferred);
            std::get<1>(rank) <= reach && rank < bestRank) {
            bestRank = rank;
            best = grip;
        }
    };
    const Box near = Box{place, place}.grown(reach);
    const auto search = [&](Grip grip, const Polyline& outline) {
        for (grip.corner = 0; grip.corner < sizeOf(outline); ++grip.corner) {
            const Position from = outline[grip.corner];
            const Position to = grip.corner + 1 < sizeOf(outline) ? outline[grip.corner + 1]
                                : grip.isClosed()                 ? outline.front()
                                                                  : from;
            Box side{from, from};
            side.include(to);
            if (side.overlaps(near)) {
                offer(grip, true, from);
                offer(grip, false, between(from, to, nearestShare(from, to, place)));
            }
        }
    };
    for (int shape = 0; shape < sizeOf(shapes); ++shape) {
        if (shape == ignored)
            continue;
        for (int area = 0; area < sizeOf(shapes[shape].areas); ++area)
            for (int ring = 0; ring < sizeOf(shapes[shape].areas[area]); ++ring)
                search({shape, area, ring}, shapes[shape].areas[area][ring]);
        for (int line = 0; line < sizeOf(shapes[shape].lines); ++line)
            search({shape, Grip::kOfLines, line}, shapes[shape].lines[line]);
    }
    return best;
}

double roundLength(double least)
{
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double digit : {1, 2, 5})
        if (digit * power >= least)
            return digit * power;
    return 10 * power;
}

} // namespace canopy
