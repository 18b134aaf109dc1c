#pragma once

#include "planner/model/map.h"
#include "planner/model/punctuality.h"
#include "planner/model/routes.h"

#include <memory>

namespace canopy {

/// A total that a plan file states may have been rounded by this share of its value.
inline constexpr double kStatedTolerance = 1e-6;

inline bool agrees(double stated, double actual)
{
    return std::abs(stated - actual) <= kStatedTolerance * std::abs(actual);
}

class Floor;
struct Division;

/// What CBC established about the model that a plan came from.
struct MipReport {
    std::string model{}; ///< Such as "MIP-SRH β=0.6".
    double tau = 0;      ///< Of the plan's trees, which are the fastest found and not always the lightest.
    double bestTau =
        0; ///< The smallest found. With unequal speeds, this and the bound are of `Problem::heaviestLoad`.
    double bound = 0; ///< On τ, in that model alone.
    std::int64_t variables = 0;
    std::string status{}; ///< "optimal", "time-limit", "iteration-limit", "cancelled" or "error".
    UnknownKeys unknown{};
    std::optional<double> startTau{}; ///< On a site: `bestTau` as it was for the warm start.
    std::int64_t wholeVariables = 0;  ///< Of the model before any removal; 0 if that is not known.
};

struct Improvement {
    double seconds = 0;
    double coverageTime = 0;
    std::string stage;
    UnknownKeys unknown{};
};

struct Plan {
    std::shared_ptr<const Map> map;
    Routes routes{};
    std::string method{};
    std::string stage{}; ///< The stage that found these routes.
    double seconds = 0;
    double coverageTime = 0;
    /// On a grid, no valid plan is faster. On a site, no plan that drives the same laps and lanes is.
    double lowerBound = 0;
    int unreachableSubcells = 0;
    double floorCovered = 0; ///< On a site: the percentage of the coverable floor that is swept.
    /// For a vehicle that steers and may not reverse: the square metres more that its laps and lanes would
    /// sweep if it might, where that has been worked out.
    std::optional<double> reverseGain{};
    /// Whether the time limit left laps and lanes untried that might be better. It is not saved.
    bool isLayoutHurried = false;
    /// On a site: its floor, if that is at hand. It is slow to work out; see `floorOf`.
    std::shared_ptr<const Floor> floor{};
    double turnTime = 0;
    bool collisionFree = false;
    /// The percentage by which each robot may be early or late, and still touch no other; see `Punctuality`.
    double drift = 0;
    /// Only in a timetable: when each robot leaves on each of its sorties, as the plan states it.
    std::vector<std::vector<double>> departures{};
    /// On a site where each robot has its own ground: those, in the map's frame. Otherwise empty.
    std::vector<Shapes> grounds{};
    /// On a site that was divided by a tree cover: that cover, for the window to show. It is not saved.
    std::shared_ptr<const Division> division{};
    std::optional<MipReport> mip{};
    std::vector<Improvement> improvements{};
    /// If not empty, something went wrong during the solve, and this is the best valid plan in spite of it.
    /// It is for the user to see, and is not saved.
    std::string error{};
    UnknownKeys unknown{};

    int robotCount() const
    {
        return std::visit([](const auto& all) { return sizeOf(all); }, routes);
    }
    bool isTimetable() const { return !departures.empty(); }
    /// Whether its trajectories say how high multicopters are. Without heights, none may pass over another.
    bool hasHeights() const { return map->usesHeights(isTimetable()); }
    Punctuality punctuality() const { return Punctuality::of(drift, isTimetable(), map->isInSeconds()); }
    /// Claims that the robots stay apart. The departures of a timetable are taken from the routes.
    void claimSchedule(const Punctuality& punctuality);
    void withdrawSchedule();
    /// What a robot does. Its route must be drivable. On a grid this is worked out for each call.
    Trajectory trajectory(int robot) const;
    Trajectories trajectories() const;

    /// These two throw if the map is of the other kind.
    const GridRoutes& gridRoutes() const { return std::get<GridRoutes>(routes); }
    const SiteRoutes& siteRoutes() const { return std::get<SiteRoutes>(routes); }

    /// Whether the plan meets its bound. A bound above the plan proves nothing, since it is false.
    bool isOptimal() const;
    /// The coverage time that the solve had reached before it kept the robots apart.
    double timeBeforeScheduling() const;
    /// The most by which the coverage time can exceed the optimum, in percent, rounded up to 0.01.
    double gapPercent() const;
};

using SharedPlan = std::shared_ptr<const Plan>;

} // namespace canopy
