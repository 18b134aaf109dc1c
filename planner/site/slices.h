#pragma once

#include "planner/model/site/sample_set.h"

namespace canopy {

/// A part of the floor as seen along one direction: the stretches in which parallel lines, close together,
/// pass over it. Its own points have x along the lines and y across them, in any unit that the caller likes.
class Slices {
public:
    using Outline = std::vector<std::pair<Position, Position>>;

    /// For the `SampleSet::outline` of that floor. `unit` is in metres, and lines are `pitch` units apart.
    Slices(const Outline& outline, double angle, double unit, double pitch);

    int lineCount() const { return sizeOf(m_ends); }
    /// Lines outside those that are counted are empty, and may be asked for too.
    double yOf(double line) const { return m_bottom + (line + 0.5) * m_pitch; }
    /// The x at which a line comes onto the floor and leaves it, in turn and in rising order.
    std::span<const double> endsOf(int line) const
    {
        return line >= 0 && line < lineCount() ? m_ends[line] : std::span<const double>();
    }
    /// How much of a line between two x is on the floor.
    double lengthWithin(int line, double low, double high) const;

    Position fromLocal(Position local) const
    {
        return 1 / m_unit * Position{dot(local, m_along), cross(m_along, local)};
    }
    Position toLocal(Position point) const
    {
        return m_unit * (point.x * m_along + point.y * Position{-m_along.y, m_along.x});
    }

private:
    Position m_along;
    double m_unit;
    double m_pitch;
    double m_bottom = kInfinity;
    std::vector<std::vector<double>> m_ends;
};

} // namespace canopy
