#pragma once

#include "planner/model/logged_track.h"
#include "planner/model/plan.h"
#include "planner/solve/options.h"

namespace canopy {

/// What is left of a plan at some moment, as a job of its own whose clock starts at 0.
struct Remainder {
    /// The remaining robots stand where they were, with their docks and the charge that they had. Ground that
    /// is covered is only passable.
    Map map;
    std::shared_ptr<const Trajectories> routes; ///< For `Options::earlierRoutes`.
    Messages notes{};
    /// The rest of the old plan as it stands, if nothing has changed. Whoever changes `map` must drop it.
    SharedPlan rest{};
};

/// What a changed map is.
enum class Change {
    NewGround, ///< Such as a new scan. The plan's keep-outs, zones and earlier progress are laid on it.
    Edit,      ///< The plan's own map after editing, so whatever it lacks was taken out on purpose.
};

/// What has happened to a team.
struct Losses {
    std::vector<int> robots{}; ///< Those that do no more, by their numbers.
    bool areTakenAway = false; ///< Otherwise each is an obstacle where it stands.
    bool keepsNumbers = false; ///< Otherwise the others are numbered from 0.
};

/// For a valid plan. `changed` is a map whose ground replaces the plan's. On a grid, a robot that is between
/// two sub-cells is taken back to the one that it left.
///
/// Throws `InputError` if no robot is left, or the changed map does not fit the plan or its robots.
Remainder remainderOf(const Plan& plan, double time, const Losses& losses, const Map* changed = nullptr,
                      Change change = Change::NewGround);

/// For a touch-up: what is left is what some logged tracks did not cover of a site. Without a time, the
/// robots stand charged on their docks.
Remainder remainderAfter(const Plan& plan, const LoggedTracks& tracks, std::optional<double> time = {},
                         const Losses& losses = {}, const Map* changed = nullptr,
                         Change change = Change::NewGround);

/// The options for a plan's remainder. It stays as safe as the plan was, and whatever the `given` options
/// leave open is as it was in the plan.
Options optionsForReplan(Options given, const Plan& plan, const Remainder& remainder);

} // namespace canopy
