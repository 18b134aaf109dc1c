#pragma once

#include "planner/model/position.h"

#include <array>
#include <cmath>
#include <compare>
#include <cstdint>
#include <cstdlib>
#include <utility>

namespace canopy {

/// A vertex of the terrain graph: 2×2 sub-cells. Counted from the top left.
struct Cell {
    int x = 0;
    int y = 0;
    auto operator<=>(const Cell&) const = default;
};

/// The square that a robot occupies. Counted from the top left.
struct Subcell {
    int x = 0;
    int y = 0;
    auto operator<=>(const Subcell&) const = default;
};

/// Clockwise on screen. Plain values, because headings index arrays and bit masks.
enum Heading : unsigned char { East, South, West, North };
inline constexpr std::array<Heading, 4> kHeadings{East, South, West, North};

constexpr Heading turnedRight(Heading heading, int quarters)
{
    return static_cast<Heading>((heading + quarters) & 3);
}

constexpr Heading opposite(Heading heading)
{
    return turnedRight(heading, 2);
}

constexpr bool isVertical(Heading heading)
{
    return (heading & 1) != 0;
}

constexpr unsigned bitOf(Heading heading)
{
    return 1U << heading;
}

constexpr int quarterTurns(Heading from, Heading to)
{
    const int right = (to - from) & 3;
    return right == 3 ? 1 : right;
}

template <typename Point>
constexpr Point neighbour(Point point, Heading heading)
{
    constexpr std::array<int, 4> kAcross{1, 0, -1, 0};
    constexpr std::array<int, 4> kDown{0, 1, 0, -1};
    return {point.x + kAcross[heading], point.y + kDown[heading]};
}

template <typename Point>
int manhattan(Point a, Point b)
{
    return std::abs(a.x - b.x) + std::abs(a.y - b.y);
}

/// The heading of the step between two side-adjacent points.
template <typename Point>
constexpr Heading headingOf(Point from, Point to)
{
    if (from.x != to.x)
        return to.x > from.x ? East : West;
    return to.y > from.y ? South : North;
}

constexpr Cell cellOf(Subcell subcell)
{
    return {subcell.x >> 1, subcell.y >> 1};
}

/// A cell's sub-cells are its corners 0 to 3, clockwise from the top right, so that the side
/// facing heading h holds corners h and h + 1.
constexpr Subcell cornerOf(Cell cell, int corner)
{
    corner &= 3;
    return {2 * cell.x + (corner < 2 ? 1 : 0), 2 * cell.y + (corner == 1 || corner == 2 ? 1 : 0)};
}

/// Two side-adjacent cells.
struct CellEdge {
    Cell a;
    Cell b;
    auto operator<=>(const CellEdge&) const = default;

    /// The same edge with its west or north cell first.
    CellEdge sorted() const { return b < a ? CellEdge{b, a} : *this; }
};

/// Two side-adjacent sub-cells, the west or north one first.
using SubcellEdge = std::pair<Subcell, Subcell>;

} // namespace canopy
