#pragma once

#include "planner/model/site/floor.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// What follows from a vehicle's camera, pointing straight down, and its altitude. In metres.
struct Photography {
    explicit Photography(const Vehicle& vehicle);

    double across; ///< These two are the ground in one photo.
    double along;
    double laneSpacing;
    double photoDistance;
    double resolution; ///< The ground under one pixel.
    /// Per second. At a higher one the camera cannot keep up, or a photo blurs by more than a pixel.
    double greatestSpeed;
};

/// At which a vehicle's camera has this many metres under a pixel.
double altitudeForResolution(const Vehicle& vehicle, double resolution);

/// Where a camera takes its photos, in the frame: where it is switched on, each `photoDistance` from there,
/// and where it is switched off.
Poses photosOf(const Vehicle& vehicle, const Trajectory& trajectory);

/// How many of the photos show nearly all of the ground to be covered: all but 0.5% of it.
int photosOfNearlyAll(const Map& site, const Floor& floor, const Poses& photos);

} // namespace canopy
