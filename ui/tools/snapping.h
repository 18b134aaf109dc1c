#pragma once

#include "planner/model/site/named_shape.h"

namespace canopy {

/// A place on the outline of one of a list of shapes.
struct Grip {
    static constexpr int kOfLines = -1;

    int shape = -1;
    int area = kOfLines; ///< Which of the shape's polygons, if it is not one of its lines.
    int ring = 0;        ///< Which ring of that polygon, or which line.
    int corner = 0;      ///< The corner, or the one at which the side begins.
    bool isCorner = false;
    Position at{};

    bool isClosed() const { return area != kOfLines; }
    template <typename OfShape>
    auto& outlineIn(OfShape& itsShape) const
    {
        return isClosed() ? itsShape.areas[area][ring] : itsShape.lines[ring];
    }
};

/// The nearest corner within `reach` of a place, or else the nearest point of a side. Of two that are as
/// near, one of the `preferred` shape wins. The `ignored` shape is passed over.
std::optional<Grip> gripNear(const NamedShapes& shapes, Position place, double reach, int preferred = -1,
                             int ignored = -1);

/// The least length of 1, 2 or 5 times a power of ten that is at least this long.
double roundLength(double least);

} // namespace canopy
