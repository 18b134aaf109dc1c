#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

/// Gathers the shapes that a reader finds, labels them, and keeps them within the limits.
class BoundaryCollector {
public:
    enum class Kind { Polygon, Line, Point };

    /// Call this before storing corners. Throws `InputError` once there are too many.
    void countCorners(int count);
    /// Gives the shape its label.
    void add(Kind kind, Boundary shape);
    void skipShapeless() { ++m_shapeless; }
    bool isEmpty() const
    {
        return m_found.polygons.empty() && m_found.lines.empty() && m_found.points.empty();
    }
    /// Throws `InputError` if there is no shape.
    Boundaries finish();

private:
    Boundaries m_found;
    std::int64_t m_corners = 0;
    int m_shapeless = 0;
};

} // namespace canopy
