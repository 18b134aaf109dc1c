#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace canopy {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Sums of the same weights in another order differ by far less than this share.
inline constexpr double kRelativeTolerance = 1e-9;

/// Whether `a` is below `b` by more than rounding can explain.
inline bool clearlyLess(double a, double b)
{
    return a + kRelativeTolerance * std::abs(a) < b;
}

/// A container's size as the `int` that vertices, sub-cells and robots are numbered with.
template <typename Container>
int sizeOf(const Container& container)
{
    return static_cast<int>(container.size());
}

} // namespace canopy
