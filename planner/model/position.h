#pragma once

#include "planner/base/numbers.h"

namespace canopy {

/// A point in the map's frame, y upwards.
struct Position {
    double x = 0;
    double y = 0;
    bool operator==(const Position&) const = default;
};

constexpr Position operator+(Position a, Position b)
{
    return {a.x + b.x, a.y + b.y};
}

constexpr Position operator-(Position a, Position b)
{
    return {a.x - b.x, a.y - b.y};
}

constexpr Position operator*(double factor, Position a)
{
    return {factor * a.x, factor * a.y};
}

constexpr double dot(Position a, Position b)
{
    return a.x * b.x + a.y * b.y;
}

inline double distance(Position a, Position b)
{
    return std::sqrt(dot(a - b, a - b));
}

/// The point that lies `share` of the way from `a` to `b`.
constexpr Position between(Position a, Position b, double share)
{
    return a + share * (b - a);
}

/// The share of the way from `a` to `b`, from 0 to 1, at which the segment comes closest to a point.
inline double nearestShare(Position a, Position b, Position point)
{
    const double square = dot(b - a, b - a);
    return square > 0 ? std::clamp(dot(point - a, b - a) / square, 0.0, 1.0) : 0;
}

/// The smallest upright rectangle round some points. At first it is empty.
struct Box {
    Position low{kInfinity, kInfinity};
    Position high{-kInfinity, -kInfinity};

    void include(Position point)
    {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    Box grown(double margin) const
    {
        return {low - Position{margin, margin}, high + Position{margin, margin}};
    }
    bool overlaps(const Box& other) const
    {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
               other.low.y <= high.y;
    }
};

} // namespace canopy
