#pragma once

#include "planner/base/numbers.h"
#include "planner/model/geometry.h"

#include <vector>

namespace canopy {

struct TrackPoint {
    Position at;
    double time = 0;
    bool operator==(const TrackPoint&) const = default;
};

/// Where a robot's centre is over time. It moves straight and at a constant speed from each point to the
/// next, so a position is repeated where it turns or waits. Before the first point and after the last it
/// stands still.
using Track = std::vector<TrackPoint>;

/// The positions of a track, without those that are repeated.
Polyline lineOf(const Track& track);

/// Continues a track with the sortie that follows a recharge at its end, and notes where that is. The first
/// sortie is added to an empty track.
void appendSortie(Track& track, std::vector<int>& recharges, const Track& sortie);

/// Where a robot is at some moment.
Position positionAt(const Track& track, double time);

/// A moment at which two robots are too close, and the point between them.
struct Contact {
    Position at;
    double time;
    int robot;
    int other;
};

/// Each time that two robots' centres come closer than `apart`, worked out exactly.
std::vector<Contact> findContacts(const std::vector<Track>& tracks, double apart);

} // namespace canopy
