#pragma once

#include "planner/model/robot.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// What one robot drives on a site.
struct SiteRoute {
    explicit SiteRoute(Trajectory driven = Trajectory())
        : trajectory(std::move(driven)), time(trajectory.ends()),
          turns(static_cast<int>(std::lround(trajectory.quarterTurns())))
    {
    }

    bool drivesLike(const SiteRoute& other) const { return trajectory == other.trajectory; }

    Trajectory trajectory;
    double time; ///< As a plan states it.
    int turns;   ///< Quarter turns, rounded.
    /// Why the track in a plan's file does not make a trajectory, if it does not. The validator reports that.
    std::string flaw;
    UnknownKeys unknown;
};

using SiteRoutes = std::vector<SiteRoute>;

} // namespace canopy
