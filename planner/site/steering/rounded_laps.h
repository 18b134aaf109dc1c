#pragma once

#include "planner/site/steering/pose_graph.h"

namespace canopy {

/// The lines by which a vehicle that steers best follows an outline. It cuts across the corners of the field,
/// and swings out to get round those of obstacles. Where the outline is too crooked for that, or the ground
/// is worth another turn, one line ends and the next begins.
///
/// Of poses along the outline, dynamic programming picks those to join by curves: the ones with the least
/// driving, and the least ground lost at its `worth`.
std::vector<Poses> roundedLap(const Map& map, const PoseGraph& graph, const Ring& outline, double worth,
                              const Deadline& deadline);

} // namespace canopy
