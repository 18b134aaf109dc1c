#pragma once

#include "planner/base/deadline.h"
#include "planner/model/measures.h"

#include <functional>

namespace canopy {

/// All that grids and sites do differently with places, robots and plans. `Map::kind` gives the one for a
/// map. Positions are in the map's frame.
class MapKind {
public:
    /// Places round a robot's start, on which further robots can stand.
    struct Lattice {
        double apart; ///< How far robots on it must be from each other.
        Subcell first;
        std::function<Position(Subcell)> positionOf;
        std::function<bool(Subcell, Heading)> canStep;
    };

    virtual ~MapKind() = default;

    /// These three are described in `Map`.
    virtual Ground groundAt(const Map& map, Position at) const = 0;
    virtual bool hasDriveOnlyGround(const Map& map) const = 0;
    virtual Spot spotAt(const Map& map, Position at) const = 0;
    /// For messages: a sub-cell, or metres.
    virtual std::string placeText(const Map& map, Position at) const = 0;

    /// Null on a grid. It is slow to work out, and throws as `Floor` does.
    virtual std::shared_ptr<const Floor> floorOf(const Map& map, const Deadline& deadline) const = 0;
    /// In sub-cells, or in square metres.
    virtual double groundToCover(const Map& map) const = 0;
    /// Such an amount with its unit.
    virtual std::string amountText(double ground) const = 0;

    /// The time that a robot takes for one unit of length.
    virtual double paceOf(const Map& map, const Robot& robot) const = 0;
    /// The length of a step from one lane to the next.
    virtual double stepLength(const Map& map) const = 0;
    /// For a quarter turn, where the user gives none.
    virtual double usualTurnTime(const Map& map) const = 0;
    /// How far apart two robots' centres must stay.
    virtual double bodyDistance(const Map& map) const = 0;
    /// Whether robots that keep apart must also not hold one square at once.
    virtual bool holdsSquares() const = 0;

    /// A spot if a robot can stand there, or else one right beside it, if the kind moves robots at all.
    virtual std::optional<Spot> settled(const Map& map, const Spot& spot) const = 0;
    /// Throws `InputError` if a robot's start or dock is on an obstacle or off the map.
    virtual void checkStart(const Map& map, int index) const = 0;
    virtual Lattice latticeRound(const Map& map, const Robot& robot) const = 0;
    /// Makes a robot that stands somewhere an obstacle, which the map's own robots keep as far from as from
    /// each other. On a site it is a keep-out of that name.
    virtual void addStandingRobot(Map& map, Position at, const std::string& name) const = 0;

    /// Trajectories in the form in which a plan keeps its routes.
    virtual Routes routesAlong(const Plan& plan, const Trajectories& trajectories) const = 0;
    /// What a plan covers, and where two of its robots hold one square.
    virtual Measures measureGround(const Plan& plan) const = 0;
    /// Works out what a plan states of its coverage.
    virtual void stateCoverage(Plan& plan) const = 0;

    /// Whether bodies must be checked against each other. Those that fit their squares cannot touch unless
    /// they hold the same one.
    bool bodiesMayTouch(const Map& map) const { return !holdsSquares() || map.bodyWidthInSubcells() > 1; }
};

const MapKind& gridKind();
const MapKind& siteKind();

} // namespace canopy
