#pragma once

#include "planner/model/site/named_shape.h"
#include "planner/model/site/vehicle.h"

namespace canopy {

/// Which obstacles a vehicle flies over: those that have a height, and stay well below it.
struct Overflight {
    /// In metres, besides the vehicle's margin.
    static constexpr double kRoomBelow = 5;

    double highest = -kInfinity;
    bool isSprayed = false;

    Overflight() = default;
    explicit Overflight(const Vehicle& vehicle)
        : highest(vehicle.flies() ? vehicle.altitude - vehicle.margin - kRoomBelow : -kInfinity),
          isSprayed(vehicle.implement || vehicle.rate > 0)
    {
    }

    bool passesOver(const NamedShape& shape) const
    {
        return shape.role == Role::KeepOut && shape.height && *shape.height <= highest;
    }
    /// What a shape counts as. An obstacle below is photographed like the ground round it, but is not
    /// sprayed.
    Role roleOf(const NamedShape& shape) const
    {
        return !passesOver(shape) ? shape.role : isSprayed ? Role::NoSpray : Role::LeftOut;
    }
};

} // namespace canopy
