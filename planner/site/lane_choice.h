#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Lengths here are in tool widths. The floor under a lane is looked at along this many lines, and lanes are
/// tried at each line.
inline constexpr int kLinesPerLane = 8;

/// What one more lane costs in driving: the step over to it, and turning round.
double laneCostOf(const Map& map);

/// A part of a lane's line.
struct LaneStretch {
    double from;
    double to;
    double gain = 0; ///< For each unit of its length: what its floor is worth, less the driving.
};

/// Chooses among stretches that follow each other the lanes whose worth most exceeds their driving, and
/// returns by how much. They are added to `lanes`, the last first.
double bestLanes(const std::vector<LaneStretch>& stretches, double laneCost,
                 std::vector<LaneStretch>* lanes = nullptr);

} // namespace canopy
