#pragma once

#include "planner/site/steering/departure.h"

namespace canopy {

/// Short drives for a vehicle that steers: one curve if that is clear, and otherwise by A* on the pose graph,
/// with single curves in place of several wherever they are faster. One router serves one thread.
class PoseRouter {
public:
    explicit PoseRouter(const PoseGraph& graph) : m_graph(graph), m_labels(graph.junctionCount()) {}

    /// The drive that leaves by `from`, and arrives by `to`, turned round, if there is one.
    std::optional<Polyline> find(const Departure& from, const Departure& to);
    /// False if that drive would cost more than `limit` even in the open. It is much quicker than `find`.
    bool mayBeWithin(const Departure& from, const Departure& to, double limit) const;

private:
    /// A part of a drive, and the pose at which it ends.
    struct Stage {
        Manoeuvre manoeuvre;
        Pose ends;
    };
    using Stages = std::vector<Stage>;
    struct Label {
        double cost = 0;
        unsigned search = 0;
        bool isSettled = false;
        int parent = -1; ///< A junction, or −1.
        int by = 0;      ///< The index of the link from there, or else of the exit.
    };

    std::optional<Manoeuvre> oneCurve(const Departure& from, const Departure& to) const;
    /// The first stage has no length.
    std::optional<Stages> followLinks(const Departure& from, const Departure& to);
    Stages stagesTo(const Departure& from, const PoseGraph::Exit& arrival) const;
    Stages shortened(Stages stages, Gears first, Gears last) const;

    const PoseGraph& m_graph;
    std::vector<Label> m_labels;
    unsigned m_search = 0;
};

} // namespace canopy
