#pragma once

#include "planner/site/steering/pose_graph.h"
#include "planner/site/sweep.h"

namespace canopy {

/// Cuts a line into sweeps of about `longest`, and only where the vehicle can leave it either way. Its ends
/// are cut back to such places too, so nothing may be left.
std::vector<Sweep> sweepsAlong(std::span<const Pose> poses, double longest, const PoseGraph& graph);

/// A lane, shortened until the vehicle can turn at both ends.
struct TurnableLane {
    Poses poses;                    ///< Its ends, and where it may be cut.
    Polyline worked;                ///< With the first part of each turn, which sweeps on along the lane.
    int awkwardEnds = 0;            ///< At these, a plain turn to one side or the other has no room.
    std::array<double, 2> runUps{}; ///< See `Sweep`.
};

/// Nothing if no part of the lane can be left.
std::optional<TurnableLane> turnableLane(const Polyline& lane, double longest, const Map& map,
                                         const PoseGraph& graph, double worth);

/// A curved lane, shortened until the vehicle can leave both ends, and by a little more if it can then turn
/// plainly.
Poses withTurnableEnds(std::span<const Pose> lane, const Map& map, const PoseGraph& graph);

/// In metres. A vehicle that keeps its tool on can begin to turn this much before a lane's end: it strays so
/// little at first that the ground which it loses is worth less than the driving.
double earlyTurn(const Map& map, double worth);

} // namespace canopy
