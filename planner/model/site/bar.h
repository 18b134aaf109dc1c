#pragma once

#include "planner/model/site/capsule.h"

#include <array>
#include <utility>

namespace canopy {

/// The ground that a bar passes over: the convex hull of its ends at two moments.
class Bar {
public:
    explicit Bar(const std::array<Position, 4>& corners) : m_corners(corners) {}
    /// For one that lies across a straight drive, and reaches `reach` to each side. The ends must differ.
    Bar(Position a, Position b, double reach) : m_isRectangle(true)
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
        const auto include = [&](Position from, Position to) {
            if ((from.y <= y) != (to.y <= y)) {
                const double x = from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
                span.include(x, x);
            }
        };
        for (Position from = m_corners.back(); const Position to : m_corners)
            include(std::exchange(from, to), to);
        if (!m_isRectangle) {
            include(m_corners[0], m_corners[2]);
            include(m_corners[1], m_corners[3]);
        }
        return span;
    }

private:
    std::array<Position, 4> m_corners;
    bool m_isRectangle = false;
};

} // namespace canopy
