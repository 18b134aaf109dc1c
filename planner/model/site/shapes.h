#pragma once

#include "planner/base/deadline.h"
#include "planner/model/position.h"

#include <optional>
#include <string>

namespace canopy {

/// A closed line; its last point joins its first. The inside of its shape is on the left.
using Ring = Polyline;

/// A polygon: its outer ring, and then one for each hole.
using Shape = std::vector<Ring>;
using Shapes = std::vector<Shape>;

/// The points within `distance` of the shapes; or with a negative distance, the points that are at least that
/// far inside them. Arcs become straight lines that are at most `tolerance` off.
Shapes offsetShapes(const Shapes& shapes, double distance, double tolerance, const Deadline& deadline = {});

/// The points within `distance` of some lines. A line may be a single point.
Shapes shapesRound(const std::vector<Polyline>& lines, double distance, double tolerance);
/// The points within `distance` of the shapes, and more where that keeps their corners sharp.
Shapes growSharply(const Shapes& shapes, double distance);
/// The shapes with fewer corners, and edges that are at most `tolerance` off. They must not overlap.
Shapes simplifyShapes(const Shapes& shapes, double tolerance);
/// The shapes with every gap filled that is narrower than `width`. Corners stay sharp.
Shapes closeGaps(const Shapes& shapes, double width);
/// The least distance between two shapes; 0 if they overlap.
double distanceBetween(const Shape& one, const Shape& other);
Shapes uniteShapes(const Shapes& some, const Shapes& others);
Shapes intersectShapes(const Shapes& some, const Shapes& others);
/// For shapes that may overlap each other.
Shapes uniteAll(const Shapes& shapes);
/// What is left of the shapes outside the `removed` ones.
Shapes subtractShapes(const Shapes& shapes, const Shapes& removed);

/// Why rings do not make a proper polygon, such as "Self-intersection", and where.
struct ShapeFault {
    std::string reason;
    Position at;
};
/// These two take rings that wind either way. The repair keeps all that the outer ring goes round, less the
/// holes.
std::optional<ShapeFault> findShapeFault(const Shape& shape);
Shapes repairShape(const Shape& shape);

/// Calls `visit(from, to)` for each straight piece of a shape's rings.
template <typename Visit>
void forEachEdge(const Shape& shape, const Visit& visit)
{
    for (const Ring& ring : shape)
        for (int i = 0; i < sizeOf(ring); ++i)
            visit(ring[i], ring[(i + 1) % ring.size()]);
}

/// A ring as a line that ends where it begins.
inline Polyline withFirstCornerAgain(Ring ring)
{
    ring.push_back(Position(ring.front()));
    return ring;
}

bool contains(const Shape& shape, Position point);
/// The nearest point on any of a shape's rings.
Position nearestOnBoundary(const Shape& shape, Position point);
/// Negative for a hole.
double signedArea(const Ring& ring);
/// Of shapes that do not overlap.
double areaOf(const Shapes& shapes);
Box boxRound(const Ring& ring);
Box boxRound(const Shapes& shapes);
/// A rectangle.
Shape shapeOf(const Box& box);
/// The shapes with `move(corner)` in place of each corner.
template <typename Move>
Shapes movedShapes(Shapes shapes, const Move& move)
{
    for (Shape& shape : shapes)
        for (Ring& ring : shape)
            std::ranges::transform(ring, ring.begin(), move);
    return shapes;
}

} // namespace canopy
