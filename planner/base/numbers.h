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

/// A percentage to be shown with some decimals, which never rounds up to 100.
inline double shownPercent(double percent, int decimals = 1)
{
    constexpr double kAllButRounding = 100 - 1e-9;
    return percent < kAllButRounding ? std::min(percent, 100 - std::pow(10, -decimals)) : percent;
}

} // namespace canopy
