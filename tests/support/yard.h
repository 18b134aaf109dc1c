#pragma once

#include "planner/base/random.h"
#include "planner/model/position.h"
#include "tests/support/scratch.h"

namespace canopy {

/// A random job as a user's own files state it, with plain geometry for judging plans that shares nothing
/// with the planner's. Its hazards stand far enough apart for a robot to pass between them.
struct Yard {
    static constexpr double kToolWidth = 0.4;

    explicit Yard(Random& random);

    /// The ground, as a ROS map or as GeoJSON. A scan's origin is `shift` pixels further out.
    QString writeGround(const Scratch& scratch, const QString& name, int shift) const;
    QString writeKeepOuts(const Scratch& scratch) const;
    QString writeZone(const Scratch& scratch) const;

    /// From a point to the nearest edge, obstacle or keep-out.
    double clearanceAt(Position at) const;
    /// How far within the zone a point is; negative outside it.
    double depthInZone(Position at) const;

    bool isScan;
    Box ground;
    std::vector<Box> obstacles;
    std::vector<Box> spareObstacles; ///< Places for obstacles that turn up later.
    Box bed;
    Polyline fence;
    Position post;
    std::optional<Box> zone;
};

} // namespace canopy
