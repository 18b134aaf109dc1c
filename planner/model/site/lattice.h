#pragma once

#include "planner/model/site/shapes.h"

#include <functional>

namespace canopy {

/// Squares in columns and rows, both counted from the bottom left.
struct Lattice {
    using Visit = std::function<void(int column, int row)>;

    Position corner;
    double side = 1;
    int columns = 0;
    int rows = 0;

    /// Visits each square whose middle lies in a shape.
    void forEachInside(const Shape& shape, const Visit& visit) const;
    /// Visits each square that a ring of the shape passes through, at least once. A ring that runs along a
    /// square's side does not pass through it.
    void forEachOnBoundary(const Shape& shape, const Visit& visit) const;
};

} // namespace canopy
