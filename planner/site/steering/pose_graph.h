#pragma once

#include "planner/model/point_index.h"
#include "planner/model/site/floor.h"
#include "planner/site/steering/steering.h"

namespace canopy {

/// How a vehicle that steers gets about a site where one curve will not do: poses along the outlines and
/// across the open ground, its *junctions*, and short curves between them. Junctions 2n and 2n + 1 face
/// opposite ways.
///
/// Any drive can be made from its end to its beginning by a vehicle that faces the other way. So a *region*
/// is a place with room to turn round, and all junctions that lead there: from each of them, the vehicle can
/// get to any other of them, turned round. Immutable.
class PoseGraph {
public:
    struct Link {
        int to;
        double cost;
        int line;
        bool isRewound; ///< Whether it drives that line from the end to the beginning.
    };
    /// A way from some pose to a junction.
    struct Exit {
        Pose from;
        int junction;
        Manoeuvre manoeuvre;
    };

    /// The lattice on open ground lies along `angle`, in radians.
    PoseGraph(Steering steering, const Floor& floor, const std::vector<Ring>& outlines, double angle,
              int threads, const Deadline& deadline);

    const Steering& steering() const { return m_steering; }
    int junctionCount() const { return sizeOf(m_poses); }
    const Pose& pose(int junction) const { return m_poses[junction]; }
    static int turnedRound(int junction) { return junction ^ 1; }
    const std::vector<Link>& linksOf(int junction) const { return m_links[junction]; }
    Polyline lineOf(const Link& link) const;
    /// Larger regions come first. It is −1 for a junction that leads to none.
    int regionOf(int junction) const { return m_regions[junction]; }
    /// From now on, the junctions of all other regions lead to none.
    void keepRegions(const std::vector<int>& regions);

    /// Up to `wanted` ways, in various directions, to junctions that have a region. The first is the same
    /// however many are wanted.
    std::vector<Exit> exitsFrom(const Pose& from, Gears gears, int wanted) const;
    bool canLeave(const Pose& from) const { return !exitsFrom(from, Gears::Any, 1).empty(); }
    /// Poses on a point in all directions, and along the edges near it.
    Poses posesAt(Position point) const;

private:
    std::vector<Exit> onwardFrom(int junction) const;
    void addLinks(int from, Exit exit);
    void findRegions();

    Steering m_steering;
    double m_angle;
    double m_spacing;
    double m_reach;
    Poses m_poses;
    PointIndex m_index; ///< Of the even junctions.
    std::vector<std::vector<Link>> m_links;
    std::vector<Polyline> m_lines;
    std::vector<int> m_regions;
};

} // namespace canopy
