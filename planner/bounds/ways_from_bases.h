#pragma once

#include "planner/model/site/clearance.h"
#include "planner/model/site/mesh.h"

namespace canopy {

/// How far it is at least, round the walls, from the nearest of some bases to any place on a site.
///
/// The ways are measured on a mesh, for a body that is one spacing smaller than the robot's, so every real
/// drive has a way on the mesh beside it. What the mesh adds to a length is taken off again.
class WaysFromBases {
public:
    /// On a site that is too large for a mesh as fine as its
    /// robots, every way counts as 0. Throws `Interrupted` if the deadline passes.
    WaysFromBases(const Map& site, const Polyline& bases, const Deadline& deadline);

    /// In local metres. No drive from a base to there is shorter.
    double leastTo(Position place) const;

private:
    int sampleAt(Position place) const;

    Mesh m_mesh;
    std::vector<double> m_steps; ///< By sample, in spacings.
};

} // namespace canopy
