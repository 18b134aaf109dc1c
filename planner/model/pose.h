#pragma once

#include "planner/model/position.h"

namespace canopy {

/// The same direction, from −π to π.
inline double wrappedAngle(double radians)
{
    constexpr double kFullTurn = 2 * std::numbers::pi;
    // This is several times as fast as `std::remainder`.
    return radians - kFullTurn * std::rint(radians / kFullTurn);
}

/// Where a vehicle is, and which way it faces.
struct Pose {
    Position at;
    double heading = 0; ///< Radians counter-clockwise from the x axis.

    Position facing() const { return unitVector(heading); }
    /// In the same place, facing the other way.
    Pose turnedRound() const { return {at, wrappedAngle(heading + std::numbers::pi)}; }
    Pose ahead(double metres) const { return {at + metres * facing(), heading}; }
    Pose aside(double metresLeft) const
    {
        return {at + metresLeft * unitVector(heading + std::numbers::pi / 2), heading};
    }
    bool operator==(const Pose&) const = default;
};

/// The pose that lies `share` of the way from one to another, turning the shorter way round.
inline Pose between(const Pose& from, const Pose& to, double share)
{
    return {between(from.at, to.at, share), from.heading + share * wrappedAngle(to.heading - from.heading)};
}

inline double headingOf(Position way)
{
    return std::atan2(way.y, way.x);
}

/// Poses in driving order, close enough together on a curve that straight lines may join them.
using Poses = std::vector<Pose>;

inline Polyline lineOf(const Poses& poses)
{
    Polyline line;
    line.reserve(poses.size());
    for (const Pose& pose : poses)
        line.push_back(pose.at);
    return line;
}

/// Curves are drawn as straight lines that each turn by at most this many radians, which is 9.5°.
inline constexpr double kCurveStep = 9.5 * std::numbers::pi / 180;

} // namespace canopy
