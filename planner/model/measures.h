#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/reach.h"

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

/// The figures by which plans are compared, beside their coverage time.
struct Measures {
    std::int64_t turns = 0;
    std::int64_t conflicts = 0; ///< Pairs of holds that overlap, and touches between bodies.
    std::vector<Conflict>
        conflictPlaces{}; ///< One for each touch, and each hold that begins on a held sub-cell.
    int coveredSubcells = 0;
    int sharedSubcells = 0;             ///< Visited by more than one robot.
    std::optional<double> tau{};        ///< Where every route has a tree.
    std::optional<double> sweptShare{}; ///< Of the source map's free area.

    double overlapPercent() const
    {
        return coveredSubcells > 0 ? 100.0 * sharedSubcells / coveredSubcells : 0;
    }
};

/// The routes must be drivable.
Measures measure(const Map& map, const Routes& routes, const CostModel& costs);

inline Measures measure(const Plan& plan)
{
    return measure(*plan.map, plan.routes, CostModel(plan));
}

} // namespace canopy
