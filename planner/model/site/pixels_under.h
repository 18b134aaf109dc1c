#pragma once

#include "planner/model/map.h"
#include "planner/model/site/capsule.h"

namespace canopy {

/// Whether `holds(pixel)` is true for any pixel of a site whose centre the tool passes over, on a straight
/// drive between two points of the frame. It stops at the first.
template <typename Holds>
bool anyPixelUnder(const Map& site, Position from, Position to, const Holds& holds)
{
    const Position half{0.5, 0.5};
    const Capsule tool(site.frame->toGrid(from) - half, site.frame->toGrid(to) - half,
                       site.toolWidth() / 2 / site.frame->subcellSize);
    const int rows = site.rows();
    const auto firstFrom = [](double value, int count) {
        return static_cast<int>(std::ceil(std::clamp<double>(value, 0, count)));
    };
    for (int row = firstFrom(tool.bottom(), rows); row < rows && row <= tool.top(); ++row) {
        const Capsule::Span span = tool.spanAt(row);
        const int columns = site.columns();
        for (int x = firstFrom(span.low, columns); x < columns && x <= span.high; ++x)
            if (holds(Subcell{x, rows - 1 - row}))
                return true;
    }
    return false;
}

} // namespace canopy
