#include "planner/search/tours/route_perturbation.h"

#include "planner/search/common/load_balance.h"

namespace canopy {
namespace {

constexpr int kRoutePerturbationAttempts = 48;
/// The chance that the giver is the slowest robot, and not any.
constexpr double kSlowestGivesChance = 0.4;
/// The share of the giver's path that is handed over.
constexpr Range kStretchShare{0.05, 0.6};
/// A shorter closed path has nothing between its ends to give away.
constexpr int kShortestGivingPath = 4;

/// The path with a shortest drive in place of some of its sub-cells.
Path without(const Path& path, int first, int length, Router& router)
{
    Path shorter(path.begin(), path.begin() + first);
    router.extend(shorter, path[first + length]);
    shorter.insert(shorter.end(), path.begin() + first + length + 1, path.end());
    return shorter;
}

/// The path with a detour over a stretch, from where it comes closest. Empty if the stretch is out of its
/// reach.
Path withDetour(const Path& path, const Path& stretch, Router& router)
{
    const auto apart = [&](Subcell at) {
        return manhattan(at, stretch.front()) + manhattan(at, stretch.back());
    };
    const auto nearest =
        std::min_element(path.begin(), path.end(), [&](Subcell a, Subcell b) { return apart(a) < apart(b); });
    Path longer(path.begin(), nearest + 1);
    router.extend(longer, stretch.front());
    if (longer.back() != stretch.front())
        return {};
    longer.insert(longer.end(), stretch.begin() + 1, stretch.end());
    router.extend(longer, *nearest);
    longer.insert(longer.end(), nearest + 1, path.end());
    return longer;
}

} // namespace

void perturbRoutes(const GridProblem& problem, Team& team, Router& router, Random& random)
{
    GridRoutes& routes = team.routes;
    const std::vector<double> times = timesOf(routes);
    const auto slowest = static_cast<int>(std::max_element(times.begin(), times.end()) - times.begin());
    // Turns are left out: annealing will straighten the new detour.
    const CostModel withoutTurns(problem.map(), 0);
    const auto timeOf = [&](int member, const Path& path) {
        return withoutTurns.timed(team.robots[member], {path}).time;
    };
    for (int attempt = 0; attempt < kRoutePerturbationAttempts; ++attempt) {
        const int giver = random.chance(kSlowestGivesChance) ? slowest : random.below(sizeOf(routes));
        const int taker = random.below(sizeOf(routes));
        const Path& path = routes[giver].path;
        if (giver == taker || sizeOf(path) < kShortestGivingPath)
            continue;
        const int length =
            std::max(1, static_cast<int>((sizeOf(path) - 2) * random.logUniform(kStretchShare)));
        const int first = random.between(1, sizeOf(path) - 1 - length);
        const Path stretch(path.begin() + first, path.begin() + first + length);
        Path shorter = without(path, first, length, router);
        Path longer = withDetour(routes[taker].path, stretch, router);
        if (longer.empty() || timeOf(giver, shorter) + timeOf(taker, longer) - timeOf(giver, path) -
                                      timeOf(taker, routes[taker].path) >
                                  affordableDetour(times))
            continue;
        routes[giver].path = std::move(shorter);
        routes[taker].path = std::move(longer);
        team.pinned.push_back(problem.roadmap().placeAt(stretch[length / 2]));
        return;
    }
}

} // namespace canopy
