#pragma once

#include "planner/model/trajectory.h"

#include <string>

namespace canopy {

/// Where a real robot went, as its log has it.
struct LoggedTrack {
    std::string name;
    /// Drives and waits in the map's frame, on a clock that begins at 0. Without times in the log, each entry
    /// counts one second.
    Trajectory trajectory;
    bool hasTimes = true;
};

using LoggedTracks = std::vector<LoggedTrack>;

} // namespace canopy
