#pragma once

#include "planner/base/deadline.h"
#include "planner/model/position.h"

namespace canopy {

/// A closed line; its last point joins its first. The inside of its shape is on the left.
using Ring = Polyline;

/// A polygon: its outer ring, and then one for each hole.
using Shape = std::vector<Ring>;
using Shapes = std::vector<Shape>;

/// The points within `distance` of the shapes; or with a negative distance, the points that are at least that
/// far inside them. Arcs become straight lines that are at most `tolerance` off.
Shapes offsetShapes(const Shapes& shapes, double distance, double tolerance, const Deadline& deadline = {});

Shapes uniteShapes(const Shapes& some, const Shapes& others);
/// What is left of the shapes outside the `removed` ones.
Shapes subtractShapes(const Shapes& shapes, const Shapes& removed);

bool contains(const Shape& shape, Position point);
/// The nearest point on any of a shape's rings.
Position nearestOnBoundary(const Shape& shape, Position point);
/// Negative for a hole.
double signedArea(const Ring& ring);

} // namespace canopy
