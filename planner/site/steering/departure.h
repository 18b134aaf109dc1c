#pragma once

#include "planner/site/steering/pose_graph.h"

#include <mutex>

namespace canopy {

/// How a vehicle that steers can leave the end of a sweep, a start or a dock. Turned round, these are also
/// the ways to arrive there. Any thread may use it. The graph must outlive it.
class Departure {
public:
    /// From a pose.
    Departure(const PoseGraph& graph, const Pose& pose);
    /// From a point, forwards with any heading.
    Departure(const PoseGraph& graph, Position point);

    const Poses& poses() const { return m_poses; }
    bool hasHeading() const { return m_poses.size() == 1; }
    Gears gears() const { return hasHeading() ? Gears::Any : Gears::Forwards; }
    /// That of the graph which it leads to; −1 if there is no way.
    int region() const { return m_region; }
    /// Most are never needed, so they are looked for when first asked for.
    const std::vector<PoseGraph::Exit>& exits() const;

private:
    const PoseGraph& m_graph;
    Poses m_poses;
    int m_region = -1;
    mutable std::once_flag m_looksForExits;
    mutable std::vector<PoseGraph::Exit> m_exits;
};

using SharedDeparture = std::shared_ptr<const Departure>;

/// Of a start or a dock.
struct BaseDepartures {
    SharedDeparture leaving;
    SharedDeparture arriving; ///< Turned round.
};

/// For each start, and then each dock that is not its robot's start. A vehicle leaves a dock on which it
/// recharges with the heading that it came with, so such a dock is given one if it has none.
/// Throws `InputError` if a vehicle cannot leave its start, or cannot get onto its dock.
std::vector<BaseDepartures> departuresOfBases(const Map& map, const PoseGraph& graph);

} // namespace canopy
