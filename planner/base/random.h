#pragma once

#include "planner/base/numbers.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace canopy {

/// Positive values from which a setting is drawn.
struct Range {
    double low;
    double high;
};

/// SplitMix64. Unlike the standard distributions, it gives the same values with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : m_state(seed) {}

    std::uint64_t next()
    {
        std::uint64_t z = m_state += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
        return z ^ (z >> 31U);
    }

    /// Uniform in [0, count).
    int below(int count) { return static_cast<int>(((next() >> 32U) * static_cast<unsigned>(count)) >> 32U); }
    /// Uniform in [low, high].
    int between(int low, int high) { return low + below(high - low + 1); }
    /// Uniform in (0, 1].
    double unit() { return static_cast<double>((next() >> 11U) + 1) * 0x1p-53; }
    /// Between two positive values, uniform in the logarithm.
    double logUniform(double low, double high) { return low * std::pow(high / low, unit()); }
    double logUniform(Range range) { return logUniform(range.low, range.high); }
    /// With mean 1. Single precision is enough for the acceptance test of annealing, and faster.
    double exponential() { return -std::log(static_cast<float>(unit())); }
    bool chance(double probability)
    {
        return static_cast<std::int64_t>(next() >> 11U) < static_cast<std::int64_t>(probability * 0x1p53);
    }
    bool coinFlip() { return chance(0.5); }

    template <typename T>
    const T& pick(const std::vector<T>& values)
    {
        return values[below(sizeOf(values))];
    }

    template <typename T>
    void shuffle(std::vector<T>& values)
    {
        for (int i = sizeOf(values); i > 1; --i)
            std::swap(values[i - 1], values[below(i)]);
    }

private:
    std::uint64_t m_state;
};

} // namespace canopy
