#pragma once

#include "planner/graph/landmarks.h"
#include "planner/model/point_index.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/floor.h"
#include "planner/site/layout.h"

namespace canopy {

/// A point with the junctions that a robot can drive straight to from there.
struct Terminal {
    Position at;
    std::vector<int> junctions;
    SharedDeparture departure{}; ///< For a vehicle that steers, which drives by this instead.
};

/// A site's bases in local metres: each robot's start, and then each dock that is not its robot's start.
std::vector<Position> basesOf(const Map& map);

/// How robots get about a site: junctions along its outlines, across its open floor and at the starts, and
/// short straight links between them at any angle. Where the layout has stripes, the links are its laps and
/// lanes instead, and cut across the stripes only to ground that has no other way. Immutable. The map must
/// outlive it.
class LinkGraph {
public:
    LinkGraph(const Map& map, const Floor& floor, const Layout& layout, const Deadline& deadline,
              int threads = 1);

    int junctionCount() const { return sizeOf(m_links); }
    Position position(int junction) const { return m_index.points()[junction]; }
    const std::vector<int>& linksOf(int junction) const { return m_links[junction]; }
    /// What a junction's link with this index weighs, with the slowness of its ground.
    double weightOfLink(int junction, int index) const
    {
        return m_weights.empty() ? distance(position(junction), position(m_links[junction][index]))
                                 : m_weights[junction][index];
    }
    const DocksInUse& docksInUse() const { return m_docks; }
    const SlowGround& slowGround() const { return m_slowGround; }
    /// How far apart junctions lie on open floor.
    double spacing() const { return m_spacing; }
    const Landmarks& landmarks() const { return m_landmarks; }
    /// For straight drives. It keeps a little more than the robot's radius from obstacles.
    const Clearance& body() const { return m_body; }

    /// Whether a robot may take a straight way that is no link.
    bool isOpen(Position from, Position to) const { return isByRules(from, to) && m_body.isClear(from, to); }
    /// What it counts for, in metres, to pass through a junction on the way to somewhere else. Only a dock in
    /// use counts for anything.
    double tollAt(int junction) const;

    Terminal terminalAt(Position point) const;
    /// For a vehicle that steers, and faces away from the sweep that it leaves here.
    Terminal terminalAt(const Pose& pose) const;
    /// Null unless the vehicle steers.
    const PoseGraph* poseGraph() const { return m_poseGraph.get(); }
    /// A robot's start, like any base, is the junction with its number. These are for leaving it and for
    /// arriving.
    Terminal startOf(int robot) const
    {
        return {position(robot), {robot}, m_poseGraph ? m_bases[robot].leaving : nullptr};
    }
    Terminal arrivalAt(int base) const
    {
        return {position(base), {base}, m_poseGraph ? m_bases[base].arriving : nullptr};
    }
    /// For coming to a point, at which it may face any way.
    Terminal arrivalAt(Position point) const;
    /// Terminals have the same region if there is a drive between them. It is −1 for one that sees no
    /// junction.
    int regionOf(const Terminal& terminal) const
    {
        if (terminal.departure)
            return terminal.departure->region();
        return terminal.junctions.empty() ? -1 : m_regions[terminal.junctions.front()];
    }

private:
    /// The rules are to keep to the stripes, and clear of docks in use. They are broken only to get to ground
    /// that has no other way.
    bool isByRules(Position from, Position to) const
    {
        return (!m_stripes || m_stripes->allow(from, to)) && m_docks.allow(from, to);
    }
    bool hasRules() const { return m_stripes || !m_docks.docks.empty(); }
    /// The nearest junction in each direction to which the body can drive straight.
    std::vector<int> visibleFrom(Position point, const Clearance& body, bool keepsToRules) const;

    Clearance m_body;
    const SlowGround& m_slowGround;
    std::optional<Stripes> m_stripes;
    DocksInUse m_docks;
    std::shared_ptr<const PoseGraph> m_poseGraph;
    std::vector<BaseDepartures> m_bases;
    double m_spacing;
    std::vector<std::pair<int, int>> m_outlineLinks;
    PointIndex m_index;
    std::vector<std::vector<int>> m_links;
    std::vector<std::vector<double>> m_weights; ///< Of the links, if there is slow ground.
    std::vector<int> m_regions;
    Landmarks m_landmarks;
};

} // namespace canopy
