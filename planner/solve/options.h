#pragma once

#include "planner/mip/cover_model.h"
#include "planner/model/plan.h"
#include "planner/model/punctuality.h"
#include "planner/removal/inferior_graph.h"

#include <string_view>

namespace canopy {

struct Plan;

enum class Method { Auto, Search, Mip, MipPrh, MipSrh, MipAuto, Mfc, MstcStar };
enum class WarmStart { Search, Paper, None };

struct MethodInfo {
    Method method;
    const char* name; ///< On the command line and in plan files.
    const char* summary;
    Features supports = 0; ///< A job with any other feature is refused.
};

/// In the order of `Method`.
inline constexpr std::array<MethodInfo, 8> kMethods{{
    {Method::Auto, "auto", "the best method for the map; at present always search", kAllFeatures},
    {Method::Search, "search", "local search on cells, then refinement on sub-cells", kAllFeatures},
    {Method::Mip, "mip", "the full tree cover model in CBC", UnequalSpeeds | Zones},
    {Method::MipPrh, "mip-prh", "the model reduced by parabolas (a smaller α removes more)",
     UnequalSpeeds | Zones},
    {Method::MipSrh, "mip-srh", "the model reduced by subgraphs (a larger β removes more)",
     UnequalSpeeds | Zones},
    {Method::MipAuto, "mip-auto", "the paper's search over α and β, then the most promising model",
     UnequalSpeeds | Zones},
    {Method::Mfc, "mfc", "baseline: Multi-Robot Forest Coverage"},
    {Method::MstcStar, "mstc-star", "baseline: one circuit, cut into balanced stretches"},
}};

inline const char* nameOf(Method method)
{
    return kMethods[static_cast<int>(method)].name;
}

/// Throws `InputError`, listing the methods, if there is none of that name.
Method methodNamed(std::string_view name);

/// The features of a map that a method must support. On a site the paper's model only divides the ground, and
/// sorties are made afterwards.
inline Features featuresNeededOf(Method method, const Map& map)
{
    const bool onlyDivides = map.isSite() && method >= Method::Mip && method <= Method::MipAuto;
    return featuresForMethods(map) & (onlyDivides ? ~Features{Batteries | OpenEnds} : kAllFeatures);
}
/// Throws `InputError`, naming the methods to use instead, unless the method supports all these features.
void checkSupport(Method method, Features needed);

inline bool isSearch(Method method)
{
    return method == Method::Auto || method == Method::Search;
}

inline bool isMip(Method method)
{
    return method >= Method::Mip && method <= Method::MipAuto;
}

inline bool canStartFromPlan(Method method)
{
    return isSearch(method) || isMip(method);
}

inline bool findsTreeCover(Method method)
{
    return isMip(method) || method == Method::Mfc;
}

inline constexpr double kMovesPerIteration = 100;
/// In percent.
inline constexpr double kVehicleDrift = 10;
inline constexpr double kMostDrift = 50;
inline constexpr double kUsualGivingWayReserve = 6;

/// The table of settings has the range of each value that a user can give.
struct Options {
    Method method = Method::Auto;
    double alpha = 0.6;
    double beta = 0.6;
    WarmStart warmStart = WarmStart::Search;
    Formulation formulation = Formulation::Tight;
    /// If false, the `mip` methods give CBC only the whole model, as the paper does.
    bool windows = true;
    double timeLimit = 10; ///< Seconds of wall time; may be infinite.
    /// If there is no plan yet at the time limit, the solve goes on until it has one, or is stopped.
    bool waitsForFirstPlan = false;
    /// Counts work in place of time, so that a seed gives the same paths on every run. One iteration is a
    /// hundred proposed moves of the search; CBC gets a window for every twenty iterations, or a node for
    /// every hundred.
    std::optional<std::int64_t> iterations{};
    std::uint64_t seed = 0;
    int threads = 0; ///< 0 uses every core.
    /// For each quarter turn. By default turns are free on a grid, and take the vehicle's time on a site.
    std::optional<double> turnTime{};
    bool collisionFree = false;
    /// For a collision-free plan: the percentage by which each robot may be early or late.
    std::optional<double> drift{};
    /// For a collision-free plan: whether each sortie leaves at a stated time, from which its drift counts.
    bool timetable = false;
    /// On a site: whether each robot covers one connected piece of ground.
    std::optional<bool> separate{};
    /// What a collision-free plan keeps of each battery for waits and detours, in steps with a turn each. By
    /// default the solve chooses.
    std::optional<double> givingWayReserve{};
    /// Whether laps and lanes keep clear of all docks. That loses time, or a patch round each, so by default
    /// a solve tries without it first.
    std::optional<bool> keepsClearOfDocks{};
    /// False saves the work on the passage bound, for a caller that has no use for it.
    bool passageBound = true;
    /// What is left of an earlier plan, for `auto` and `search` to start from: a route from each robot's
    /// start, and then those of robots that are lost. Their times do not count.
    std::shared_ptr<const Trajectories> earlierRoutes{};
    /// The rest of that plan with its times, if it still does the job. The solve returns nothing slower.
    std::shared_ptr<const Plan> planToBeat{};
    /// A plan for the same map, which the search or CBC starts from. If it does all that these options ask,
    /// the solve returns nothing slower.
    std::shared_ptr<const Plan> start{};
    std::string startFile{}; ///< For a job to read that plan from.

    /// The drift that a plan allows for: by default `kVehicleDrift` with a vehicle, and else none.
    double driftFor(const Map& map) const;
    Punctuality punctualityFor(const Map& map) const
    {
        return Punctuality::of(driftFor(map), collisionFree && timetable, map.isInSeconds());
    }
    /// By default several robots are separated if they are vehicles or allow for drift, unless their laps are
    /// ordered.
    bool separates(const Map& map) const;
    /// For `mip-prh` and `mip-srh`.
    std::optional<Reduction> reduction() const;
};

/// Whether it is a site, and has no laps that must be driven whole.
bool canBeSeparated(const Map& map);

/// Such as "MIP" or "MIP-SRH β=0.6".
std::string modelName(const std::optional<Reduction>& reduction);

} // namespace canopy
