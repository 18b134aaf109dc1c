#pragma once

#include "planner/model/geometry.h"

namespace canopy {

/// The heading with which a leg begins or ends, from which follows the turn between it and the next.
class Bearing {
public:
    constexpr Bearing() = default;
    constexpr explicit Bearing(Heading heading) : m_code(heading) {}
    /// For an end at which there is no turn to count, whatever comes before or after it.
    static constexpr Bearing none() { return ofCode(kNoneBit); }

    constexpr Bearing opposite() const { return ofCode(m_code ^ kHalfTurnBit); }
    /// From 0 to 2.
    float quarterTurnsTo(Bearing other) const
    {
        // By the clockwise difference. The upper half is for bearings of which either is none.
        static constexpr std::array<float, 8> kTurns{0, 1, 2, 1};
        return kTurns[((other.m_code - m_code) & (kNoneBit - 1)) | ((other.m_code | m_code) & kNoneBit)];
    }
    bool operator==(const Bearing&) const = default;

private:
    static constexpr unsigned kHalfTurnBit = 2;
    static constexpr unsigned kNoneBit = 4;

    static constexpr Bearing ofCode(unsigned code)
    {
        Bearing bearing;
        bearing.m_code = static_cast<std::uint16_t>(code);
        return bearing;
    }

    std::uint16_t m_code = 0; ///< A `Heading`, unless it has `kNoneBit`.
};

/// A drive from one place to another. The bearings of a leg without any length mean nothing.
struct Leg {
    float length = 0;
    float turns = 0; ///< In quarter turns, between its two ends.
    Bearing first{};
    Bearing last{};

    Leg reversed() const { return {length, turns, last.opposite(), first.opposite()}; }
};

} // namespace canopy
