#pragma once

#include "planner/base/numbers.h"
#include "planner/model/geometry.h"
#include "planner/model/map.h"
#include "planner/model/trajectory.h"

#include <vector>

namespace canopy {

/// In metres. Multicopters that are this far apart in height cannot touch.
inline constexpr double kSafeHeight = 5;

struct TrackPoint {
    Position at;
    double time = 0;
    double since = 0; ///< When the robot's clock was last right; see `Punctuality`.
    double height = 0;
    /// Until the next point it touches nobody: it has been carried clear of a launch spot that it shares.
    bool isAway = false;

    bool operator==(const TrackPoint&) const = default;
};

/// Where a robot's centre is over time, and no more. It moves straight and at a constant speed from each
/// point to the next, so a position is repeated where it stays. Before the first point and after the last it
/// stands still.
using Track = std::vector<TrackPoint>;

Track trackOf(const Trajectory& trajectory);
/// With all that a schedule needs to know of one of a map's robots.
Track trackOf(const Trajectory& trajectory, const Map& map, int robot, bool isInTimetable);

/// A straight piece of a track. One that stands still may last from or until an infinite time.
struct Stride {
    TrackPoint from;
    TrackPoint to;
};

/// The strides of a track, each at most `longest`, with the endless stays before and after it.
std::vector<Stride> stridesOf(const Track& track, double longest);

/// A moment at which two robots are too close, and the point between them.
struct Contact {
    Position at;
    double time;
    int robot;
    int other;
};

/// Each time that two robots' centres come closer than `apart` at about one height, worked out exactly.
std::vector<Contact> findContacts(const std::vector<Track>& tracks, double apart);

} // namespace canopy
