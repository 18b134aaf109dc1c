#pragma once

#include "planner/base/numbers.h"
#include "planner/model/geometry.h"

#include <map>
#include <optional>
#include <string>
#include <variant>

namespace canopy {

/// Keys of a stored object that this version does not know, each with its value as JSON text.
using UnknownKeys = std::map<std::string, std::string>;

/// Where a robot is put. On a grid that is a sub-cell, or a cell among whose sub-cells the planner picks. On
/// a site it is a point of the map's frame.
using Spot = std::variant<Cell, Subcell, Position>;

/// Everything that is known of one robot. A setting other than the default is a `Feature` of the job.
struct Robot {
    Spot start;
    /// In metres per second on ground of weight 1. On a map without a frame it is a plain factor.
    std::optional<double> speed{};
    /// Where it recharges and ends, if not at its start. Never a whole cell.
    std::optional<Spot> dock{};
    /// If false, it may end anywhere.
    bool returns = true;
    /// The longest time from setting out until it arrives at its next recharge or its end.
    double endurance = kInfinity;
    /// The same for its first sortie, if that differs.
    std::optional<double> charge{};
    double rechargeTime = 0;
    UnknownKeys unknown{};
    /// Only on a site, for a robot that takes turns with others at one dock: its own place beside that, where
    /// it ends. A solve chooses it.
    std::optional<Position> parking{};

    /// For a vehicle that steers, in degrees counter-clockwise from the frame's x axis: which way it faces at
    /// its start, and on a `dock` that lies elsewhere. Without one, the planner chooses.
    std::optional<double> heading{};
    std::optional<double> dockHeading{};
    std::string name{}; ///< The user's own, if any.
    /// Only where it keeps the number that it had in a larger team; see `Map::numberOf`.
    std::optional<int> number{};
    /// Only in what is left of a plan: until when it is still recharging, to have its `charge` from then on.
    double rechargingUntil = 0;
    /// Only on a site: the litres that it carries, and those that it has for its first sortie, if that
    /// differs.
    double tank = kInfinity;
    std::optional<double> litresLeft{};
    double refillTime = 0;
    /// Only on a site: 0 for its first machine, and from 1 those of `Site::otherMachines`.
    int machine = 0;

    static Robot startingAt(Subcell start) { return {start}; }
    double firstEndurance() const { return charge.value_or(endurance); }
    bool hasBattery() const { return endurance < kInfinity || charge; }
    bool hasTank() const { return tank < kInfinity; }
    double firstTank() const { return litresLeft.value_or(tank); }
    /// Whether it may have to go back to its dock, and set out again.
    bool makesSorties() const { return hasBattery() || hasTank(); }
    /// How long it stands there between two sorties. It recharges and refills at once.
    double timeOnDock() const { return std::max(rechargeTime, hasTank() ? refillTime : 0); }
    std::optional<double> headingOnDock() const
    {
        return dock.value_or(start) != start ? dockHeading : heading ? heading : dockHeading;
    }
    std::optional<double> headingAtStart() const
    {
        return dock.value_or(start) != start ? heading : headingOnDock();
    }
    bool endsOnDock() const { return returns && !parking; }
    bool endsAwayFromStart() const { return !endsOnDock() || dock.value_or(start) != start; }

    /// These three are for a robot on a grid.
    Cell cell() const { return fixedStart() ? cellOf(std::get<Subcell>(start)) : std::get<Cell>(start); }
    std::optional<Subcell> fixedStart() const
    {
        return std::holds_alternative<Subcell>(start) ? std::optional(std::get<Subcell>(start))
                                                      : std::nullopt;
    }
    std::optional<Subcell> dockSubcell() const
    {
        return dock ? std::optional(std::get<Subcell>(*dock)) : std::nullopt;
    }
    bool operator==(const Robot&) const = default;
};

} // namespace canopy
