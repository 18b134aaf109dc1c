#pragma once

#include "planner/model/position.h"

namespace canopy {

/// A steady wind, as a weather report gives it.
struct Wind {
    double speed = 0; ///< In metres per second.
    double from = 0;  ///< In degrees clockwise from north, which is taken as the frame's y axis.

    /// The way that the air moves, in the frame.
    double heading() const { return -(from + 90) * std::numbers::pi / 180; }

    /// How many times longer a flight along a way of the frame takes than in still air. A multicopter keeps
    /// to its speed both through the air and over the ground, so a tailwind gains it nothing.
    double slownessAlong(Position way, double ownSpeed) const
    {
        constexpr double kLeastHeadway = 0.05;
        const double angle = angleBetween(unitVector(heading()), way);
        const double across = speed * std::sin(angle);
        const double overGround =
            speed * std::cos(angle) + std::sqrt(std::max(0.0, ownSpeed * ownSpeed - across * across));
        return 1 / std::clamp(overGround / ownSpeed, kLeastHeadway, 1.0);
    }

    bool operator==(const Wind&) const = default;
};

} // namespace canopy
