#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A waypoint as an autopilot takes it.
struct MissionStop {
    Position at;
    double speed =
        0; ///< On the leg that leads here, in metres per second. The first stop has that of the first leg.
    double hold = 0;        ///< Whole seconds, since ArduPilot cuts off any fraction.
    bool recharges = false; ///< Before that hold.
    bool toolIsOn = true;   ///< On the leg that leads here.
    double altitude = 0;    ///< Above home.
    /// How much higher than its altitude a multicopter is as it arrives, and as it leaves.
    double lift = 0;
    double nextLift = 0;
};
using Mission = std::vector<MissionStop>;

struct Missions {
    std::vector<Mission> ofRobots;
    Messages notes;
    double speedFactor = 1; ///< How much faster than planned they go.
    TeamTimetable times{};  ///< In seconds.
};

/// The stops have no altitudes yet.
///
/// Within a sortie, an autopilot knows only speeds and holds. Those of a collision-free plan are chosen to
/// keep to its schedule, and are replayed to see whether they do. The notes say how that came out.
Missions missionsOf(const Plan& plan, const ExportOptions& options);

} // namespace canopy
