#pragma once

#include "planner/site/site_roadmap.h"

namespace canopy {

/// Which of a roadmap's sweeps lie side by side or end to end. A robot's ground is *connected* if its sweeps
/// are connected by this relation. Where the ground to be covered falls into parts, as with two fields and a
/// way between them, the nearest sweeps of two parts are neighbours too.
///
/// Sweep s is the roadmap's places 2s and 2s + 1, so the first few numbers are bases, and have no neighbours.
class SweepNeighbours {
public:
    struct Neighbour {
        int sweep;
        /// How much is lost by giving the two to different robots, as metres of border. A lane that would be
        /// cut counts for more than its width.
        double tie;
        double gap; ///< The metres of driving between two parts of the ground; otherwise 0.
    };
    struct Approach {
        int sweep = -1; ///< None if the robot can get to no sweep.
        double length = kInfinity;
    };

    SweepNeighbours(const SiteRoadmap& site, const Deadline& deadline);

    int sweepCount() const { return sizeOf(m_neighbours); }
    const std::vector<Neighbour>& of(int sweep) const { return m_neighbours[sweep]; }
    /// The sweep that is nearest to a robot's start.
    const Approach& approachOf(int robot) const { return m_approaches[robot]; }

private:
    void join(int one, int other, double tie, double gap = 0);
    void joinThoseThatTouch(const SiteRoadmap& site, const Deadline& deadline);
    void joinLanes(const SiteRoadmap& site);
    void joinAcrossGaps(const SiteRoadmap& site, const Deadline& deadline);

    std::vector<std::vector<Neighbour>> m_neighbours;
    std::vector<Approach> m_approaches;
};

/// By sweep: the robot that covers it, or −1 for a base.
using Owners = std::vector<int>;

} // namespace canopy
