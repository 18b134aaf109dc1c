#pragma once

#include "planner/model/site/sweep_count.h"

namespace canopy {

/// The directions that lanes might take, in radians: along and across the walls that the laps follow most.
/// The commonest comes first.
std::vector<double> wallAngles(const std::vector<Ring>& laps, double toolWidth);

/// A connected part of the floor whose lanes all run one way.
struct LaneZone {
    double angle;
    SampleSet samples;
};

/// Divides the floor that is left into zones, each with one of the angles, so that there are few lane ends in
/// all. So each wing of a building gets lanes along its own length. The largest zone comes first.
///
/// Each square of the tool's width, or on a large site of several, takes an angle, and lanes end at the edge
/// of the floor and wherever the angle changes. That is a labelling problem, which Boykov, Veksler and
/// Zabih's expansion moves solve by minimum cuts.
std::vector<LaneZone> laneZones(const SweepCount& swept, const std::vector<double>& angles,
                                const Deadline& deadline);

} // namespace canopy
