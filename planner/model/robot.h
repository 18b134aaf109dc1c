#pragma once

#include "planner/base/numbers.h"
#include "planner/model/geometry.h"

#include <map>
#include <optional>
#include <string>

namespace canopy {

/// Keys of a stored object that this version does not know, each with its value as JSON text.
using UnknownKeys = std::map<std::string, std::string>;

/// Everything that is known of one robot. A setting other than the default is a `Feature` of the job.
struct Robot {
    Cell cell;
    std::optional<Subcell> fixedStart{}; ///< Without it, the planner picks among the cell's sub-cells.
    /// On a site: exactly where it starts, in the map's frame. The two above are then the pixel under it.
    std::optional<Position> position{};
    /// In metres per second on ground of weight 1. On a map without a frame it is a plain factor.
    std::optional<double> speed{};
    /// Where it recharges and ends, if not at its start. On a site, the pixel under `dockPosition`.
    std::optional<Subcell> dock{};
    std::optional<Position> dockPosition{};
    /// If false, it may end anywhere.
    bool returns = true;
    /// The longest time from setting out until it arrives at its next recharge or its end.
    double endurance = kInfinity;
    /// The same for its first sortie, if that differs.
    std::optional<double> charge{};
    double rechargeTime = 0;
    UnknownKeys unknown{};

    static Robot startingAt(Subcell start) { return {cellOf(start), start}; }
    double firstEndurance() const { return charge.value_or(endurance); }
    bool hasBattery() const { return endurance < kInfinity || charge; }
    /// Takes another robot's start, and keeps everything else.
    void moveTo(const Robot& other)
    {
        cell = other.cell;
        fixedStart = other.fixedStart;
        position = other.position;
    }
    bool operator==(const Robot&) const = default;
};

} // namespace canopy
