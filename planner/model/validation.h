#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// A way in which a plan breaks the rules of docs/formats.md. A text converts to one without a place.
struct Breach {
    Breach(const char* words) : text(words) {}
    Breach(std::string words, std::optional<Position> at = {}) : text(std::move(words)), place(at) {}

    std::string text;
    std::optional<Position> place; ///< In the map's frame.
};
using Fault = std::optional<Breach>;

/// The error "invalid-plan" for a breach, after some words such as "the plan is not valid".
Message errorFor(const Breach& breach, const std::string& verdict = "the plan is not valid");

/// Unless the recharges are indices of a path or a track, up to `last` and in rising order.
Fault indexFault(const std::vector<int>& recharges, int last);

/// The first fault of a plan. Everything is recomputed from the plan's own map; no stated figure is trusted.
Fault findFault(const Plan& plan);
/// For a plan on a site whose `floorCovered` has just been measured, which is slow.
Fault findFaultBesideCoverage(const Plan& plan);
/// The same for a plan of this problem, whose roadmap then need not be built again.
Fault findFault(const Plan& plan, const GridProblem& problem);

} // namespace canopy
