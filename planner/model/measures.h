#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/grid/reach.h"

namespace canopy {

/// A moment in a plan file may have been rounded by this share of its value.
inline constexpr double kMomentTolerance = 1e-8;
/// Bodies that overlap by less than this share of their width do not touch.
inline constexpr double kTouchTolerance = 1e-6;

/// Two robots hold one sub-cell at once, or their bodies touch, from `time` on.
struct Conflict {
    Subcell at;
    double time = 0;
};

/// What a plan does for a site's floor. Areas are in square metres; `FloorKind` explains them.
struct SiteMeasures {
    double metres = 0; ///< Driven by all robots.
    double swept = 0;  ///< Of the coverable floor.
    double coverable = 0;
    double cutOff = 0;
    double tight = 0;
    double keptOut = 0;
    bool robotsGiveWay = false; ///< In a collision-free plan, which may pass some floor by.
    /// Of the coverable floor that a vehicle which steers does not sweep: that which no circle of its turning
    /// radius gets to, and what more it would sweep if it could reverse.
    double noRoomToTurn = 0;
    std::optional<double> reverseGain{};

    double percentCovered() const { return coverable > 0 ? 100 * swept / coverable : 100; }
};

/// The figures by which plans are compared, beside their coverage time.
struct Measures {
    std::int64_t turns = 0;
    std::int64_t conflicts = 0; ///< Pairs of holds that overlap, and touches between bodies.
    std::vector<Conflict>
        conflictPlaces{};               ///< One for each touch, and each hold that begins on a held sub-cell.
    std::int64_t coveredSubcells = 0;   ///< On a site, this and the next count samples of the floor.
    std::int64_t sharedSubcells = 0;    ///< Visited by more than one robot.
    std::optional<double> tau{};        ///< Where every route has a tree.
    std::optional<double> sweptShare{}; ///< Of the source map's free area.
    std::optional<double> coverableShare{}; ///< Of the source map's coverable floor.
    std::optional<SiteMeasures> site{};

    double overlapPercent() const
    {
        return coveredSubcells > 0 ? 100.0 * sharedSubcells / coveredSubcells : 0;
    }
};

/// Whether `measure` would find any. On a site this is much quicker.
bool hasConflicts(const Plan& plan);

/// Of all robots.
int rechargesOf(const Plan& plan);

Measures measure(const Plan& plan);

} // namespace canopy
