#pragma once

#include "planner/model/map.h"
#include "planner/model/track.h"

#include <memory>

namespace canopy {

/// A total that a plan file states may have been rounded by this share of its value.
inline constexpr double kStatedTolerance = 1e-6;

inline bool agrees(double stated, double actual)
{
    return std::abs(stated - actual) <= kStatedTolerance * std::abs(actual);
}

/// Sub-cells in driving order. A robot that stays has one.
using Path = std::vector<Subcell>;

class Floor;

/// What one robot drives: a path on a grid, or a track on a site.
struct Route {
    Path path;
    std::vector<double> depart{}; ///< When each step begins. Empty where the robot never waits.
    std::optional<std::vector<CellEdge>> tree{}; ///< Only where the path circumnavigates it.
    double time = 0;
    int turns = 0; ///< Quarter turns; on a site, rounded.
    Track track{}; ///< In the map's frame.
    /// The indices in the path or the track at which it recharges before it goes on, in rising order.
    std::vector<int> recharges{};
    UnknownKeys unknown{};

    int lastIndex() const { return std::max(sizeOf(path), sizeOf(track)) - 1; }
    bool rechargesAt(int index) const { return std::ranges::binary_search(recharges, index); }
};

using Routes = std::vector<Route>;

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
    /// On a site: its floor, if that is at hand. It is slow to work out; see `floorOf`.
    std::shared_ptr<const Floor> floor{};
    double turnTime = 0;
    bool collisionFree = false;
    std::optional<MipReport> mip{};
    std::vector<Improvement> improvements{};
    /// If not empty, something went wrong during the solve, and this is the best valid plan in spite of it.
    /// It is for the user to see, and is not saved.
    std::string error{};
    UnknownKeys unknown{};

    /// Whether the plan meets its bound. A bound above the plan proves nothing, since it is false.
    bool isOptimal() const;
    /// The most by which the coverage time can exceed the optimum, in percent, rounded up to 0.01.
    double gapPercent() const;
};

using SharedPlan = std::shared_ptr<const Plan>;

std::vector<double> timesOf(const Routes& routes);
/// The time of the slowest route.
double coverageTime(const Routes& routes);
std::int64_t totalTurns(const Routes& routes);
/// Whether `a` is faster than `b`, or as fast with fewer turns. Any routes beat none.
bool isBetter(const Routes& a, const Routes& b);

} // namespace canopy
