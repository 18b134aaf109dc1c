#pragma once

#include "planner/model/plan.h"

#include <functional>

namespace canopy {

inline constexpr double kPixelSize = 0.05;
inline constexpr double kRoomSide = 4.1;

/// Whether there is floor at a point, in metres.
using FloorPlan = std::function<bool(Position)>;

FloorPlan rectangle(Position low, Position high);
/// Turned counter-clockwise about the origin.
FloorPlan turned(const FloorPlan& plan, double degrees);
/// Square rooms, centred on the origin, with narrow doors and some furniture. The doors are wide
/// enough for a robot of 0.5 m.
FloorPlan building(int columns, int rows, std::uint64_t seed);
/// A lawn with a wavy edge and round beds, centred on the origin.
FloorPlan curvedLawn(double radius, std::uint64_t seed);

/// A scan of a floor plan that reaches `reach` metres from the origin each way, with a tool of 0.3 m.
Map scanOf(const FloorPlan& plan, double reach, const std::vector<Position>& starts = {});

/// The scan as a binary PGM image, in the greys of ROS.
std::string imageOf(const Map& site);
/// The ROS map file for that image.
std::string rosMapOf(const Map& site, const std::string& imageName);

} // namespace canopy
