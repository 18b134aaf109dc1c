#pragma once

#include "planner/model/position.h"

namespace canopy {

/// All points within a radius of a segment: what a disc passes over when it moves in a straight line.
class Capsule {
public:
    /// From `low` to `high`; empty if `low` is the greater.
    struct Span {
        double low = kInfinity;
        double high = -kInfinity;

        void include(double from, double to)
        {
            low = std::min(low, from);
            high = std::max(high, to);
        }
    };

    Capsule(Position a, Position b, double radius) : m_a(a), m_b(b), m_radius(radius)
    {
        if (a.y != b.y) {
            m_side = radius / distance(a, b) * Position{a.y - b.y, b.x - a.x};
            m_inverseRise = 1 / (b.y - a.y);
        }
    }

    double bottom() const { return std::min(m_a.y, m_b.y) - m_radius; }
    double top() const { return std::max(m_a.y, m_b.y) + m_radius; }

    /// Where it crosses the horizontal line at `y`.
    Span spanAt(double y) const
    {
        Span span;
        for (const Position end : {m_a, m_b}) {
            if (const double square = m_radius * m_radius - (y - end.y) * (y - end.y); square >= 0)
                span.include(end.x - std::sqrt(square), end.x + std::sqrt(square));
        }
        for (const Position side : {m_a + m_side, m_a - m_side}) {
            if (const double share = (y - side.y) * m_inverseRise;
                m_inverseRise != 0 && share >= 0 && share <= 1)
                span.include(side.x + share * (m_b.x - m_a.x), side.x + share * (m_b.x - m_a.x));
        }
        return span;
    }

    /// How far it reaches anywhere between the lines at `y` and `y + 1`, given where it crosses those two.
    Span spanAbove(double y, Span below, const Span& above) const
    {
        below.include(above.low, above.high);
        for (const Position end : {m_a, m_b})
            if (end.y >= y && end.y <= y + 1)
                below.include(end.x - m_radius, end.x + m_radius);
        return below;
    }

private:
    Position m_a;
    Position m_b;
    double m_radius;
    Position m_side{};
    double m_inverseRise = 0;
};

} // namespace canopy
