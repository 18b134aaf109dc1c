#pragma once

#include "planner/base/numbers.h"

#include <numbers>
#include <vector>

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

/// Positive where `b` points to the left of `a`.
constexpr double cross(Position a, Position b)
{
    return a.x * b.y - a.y * b.x;
}

inline Position unitVector(double angle)
{
    return {std::cos(angle), std::sin(angle)};
}

/// The angle from one direction to another in radians, from −π to π, positive to the left.
inline double angleBetween(Position from, Position to)
{
    return std::atan2(cross(from, to), dot(from, to));
}

/// The size of that turn, from 0 to 2.
inline double quarterTurns(Position from, Position to)
{
    return std::abs(angleBetween(from, to)) / (std::numbers::pi / 2);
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

inline double distanceToSegment(Position point, Position a, Position b)
{
    return distance(point, between(a, b, nearestShare(a, b, point)));
}

/// Points that are joined by straight lines.
using Polyline = std::vector<Position>;

inline double lengthOf(const Polyline& line)
{
    double length = 0;
    for (int i = 1; i < sizeOf(line); ++i)
        length += distance(line[i - 1], line[i]);
    return length;
}

/// No two consecutive points may be equal.
inline double quarterTurnsOf(const Polyline& line)
{
    double turns = 0;
    for (int i = 2; i < sizeOf(line); ++i)
        turns += quarterTurns(line[i - 1] - line[i - 2], line[i] - line[i - 1]);
    return turns;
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
    bool operator==(const Box&) const = default;
};

} // namespace canopy
