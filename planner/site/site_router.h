#pragma once

#include "planner/site/link_graph.h"
#include "planner/site/steering/pose_router.h"

namespace canopy {

/// Short drives across a site, at any angle: straight if that is clear, and otherwise by A* on the link
/// graph, pulled taut afterwards. They go round slow ground where that is faster. Those of a vehicle that
/// steers are left to a `PoseRouter`. One router serves one thread.
class SiteRouter {
public:
    explicit SiteRouter(const LinkGraph& graph) : m_graph(graph), m_labels(graph.junctionCount())
    {
        if (graph.poseGraph() != nullptr)
            m_poseRouter.emplace(*graph.poseGraph());
    }

    /// The drive with both of its ends, and no point twice in a row. Nothing if there is none of about
    /// `limit` metres or less, weighed by the slowness of the ground. A vehicle that steers ignores the
    /// limit.
    std::optional<Polyline> find(const Terminal& from, const Terminal& to, double limit = kInfinity);
    /// Null unless the vehicle steers.
    const PoseRouter* poseRouter() const { return m_poseRouter ? &*m_poseRouter : nullptr; }

private:
    struct Label {
        double length = 0;
        double estimate = 0; ///< Of the whole drive through here.
        int parent = -1;
        unsigned search = 0;
    };

    std::optional<Polyline> followLinks(const Terminal& from, const Terminal& to, double limit);
    Polyline pulledTaut(const Polyline& drive) const;

    const LinkGraph& m_graph;
    std::optional<PoseRouter> m_poseRouter;
    std::vector<Label> m_labels;
    std::vector<std::pair<double, int>> m_open;
    unsigned m_search = 0;
};

} // namespace canopy
