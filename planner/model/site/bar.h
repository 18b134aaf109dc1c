#pragma once

#include "planner/model/site/capsule.h"

#include <array>

namespace canopy {

/// The rectangle that a bar passes over, when it lies across a straight drive and reaches `reach` to each
/// side.
class Bar {
public:
    /// The ends must differ.
    Bar(Position a, Position b, double reach)
    {
        const Position side = reach / distance(a, b) * Position{a.y - b.y, b.x - a.x};
        m_corners = {a + side, b + side, b - side, a - side};
    }

    double bottom() const { return std::ranges::min(m_corners, {}, &Position::y).y; }
    double top() const { return std::ranges::max(m_corners, {}, &Position::y).y; }

    /// Where it crosses the horizontal line at `y`.
    Capsule::Span spanAt(double y) const
    {
        Capsule::Span span;
        for (Position from = m_corners.back(); const Position to : m_corners) {
            if ((from.y <= y) != (to.y <= y)) {
                const double x = from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
                span.include(x, x);
            }
            from = to;
        }
        return span;
    }

private:
    std::array<Position, 4> m_corners;
};

} // namespace canopy
