#pragma once

#include "planner/model/map.h"

namespace canopy {

/// An occupancy image, bottom row first as in ROS.
struct Occupancy {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> blocked{};
};

/// Lays sub-cells of `subcellSize` pixels over an image, from `corner`, which is in pixels from the image's
/// bottom left corner.
///
/// A sub-cell is free where a disc of `radius` pixels at its centre touches no blocked pixel and stays on the
/// image. Where the disc could not drive between two free neighbours, a wall is put between their cells if
/// that closes nothing else, and otherwise one of the two is blocked. So no step of any plan crosses an
/// obstacle.
Map coarsen(const Occupancy& image, double subcellSize, double radius, Position corner = {});

} // namespace canopy
