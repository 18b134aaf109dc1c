#pragma once

#include "planner/model/pose.h"

#include <array>
#include <optional>

namespace canopy {

/// A way for a vehicle that steers: up to five straight lines and arcs, all of one radius.
struct Curve {
    static constexpr int kMostPieces = 5;

    struct Piece {
        int bend = 0;      ///< 1 with the wheels turned left, −1 right, and 0 straight on.
        double length = 0; ///< In metres; negative in reverse.
    };

    double radius = 1;
    std::array<Piece, kMostPieces> pieces{};

    double length() const;
    /// The same line for a vehicle that faces the other way, and so drives it in the other gear.
    Curve inOtherGear() const;
    /// The same motion, from its end back to its beginning.
    Curve rewound() const;

    /// Whether it is the same but for rounding.
    bool isLike(const Curve& other) const;
    /// Where each piece but the last ends.
    std::array<Position, 4> jointsFrom(Pose from) const;
    /// Poses along it, with each change of gear among them, and no more than `kCurveStep` apart. Nothing if
    /// it does not end at `to`, or if it stays in one gear for less than `shortestLeg`.
    std::optional<Poses> posesBetween(const Pose& from, const Pose& to) const;
};

/// Poses on a curve are at least this far apart, since the direction of a shorter line is lost in rounding.
double shortestLeg(double radius);

} // namespace canopy
