#pragma once

#include "planner/model/position.h"

#include <array>

namespace canopy {

/// A piece of a lap or of a lane, in local metres. Some robot must drive it whole, in either direction
/// unless its tool is off to one side.
struct Sweep {
    Polyline line;
    bool isLap = false;
    /// Where it is a piece of an earlier plan: whose route it is from. Such sweeps are listed in driving
    /// order.
    int earlierRobot = -1;
    /// The pieces of one lap have the same number, and are listed in order round it.
    int lap = -1;
    int depth = 0; ///< How many laps lie between its own and the edge.
    /// For a vehicle that steers: which way it faces at the first point and at the last, in radians.
    std::array<double, 2> headings{};
    /// For a lane: how many metres at its beginning and its end only bring an implement that is behind or in
    /// front into line.
    std::array<double, 2> runUps{};

    double workedLength() const { return lengthOf(line) - runUps[0] - runUps[1]; }
};

/// Laps and lanes are shaped by weighing floor against driving, with lengths in tool widths. These rates do
/// not depend on the robots' speed or turn time, so neither does the floor that is covered.
///
/// The *worth* of floor is how much driving it justifies, as a multiple of the driving that sweeps as much in
/// the open. With a worth of 8, a robot makes a detour of 8 tool widths for one square of the tool's width.
/// This is the usual one.
inline constexpr double kUsualWorth = 8;
/// No sweep takes more than about this share of a tank, so that sorties can nearly empty theirs.
inline constexpr double kMostOfTankInSweep = 0.1;
/// A quarter turn counts as this much driving.
inline constexpr double kQuarterTurnLength = 1.5;

} // namespace canopy
