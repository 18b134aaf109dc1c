#pragma once

#include "planner/model/site/shapes.h"

#include <functional>

namespace canopy {

/// Whether a robot may drive straight from one point to another.
using MayDrive = std::function<bool(Position, Position)>;

/// A lap that rounds an obstacle in fewer corners. A short side between two corners is left out by carrying
/// its neighbours on until they meet, which is further from the obstacle. That is done wherever the corner
/// that it saves is worth more than it costs. Both are in metres of driving: a corner is `cornerLength`, and
/// a square metre of floor that is lost is `lengthPerArea`.
Ring withMitredCorners(Ring lap, double cornerLength, double lengthPerArea, const MayDrive& mayDrive);

} // namespace canopy
