#include "planner/search/tours/route_perturbation.h"

#include "planner/model/timing.h"
#include "planner/search/common/load_balance.h"

namespace canopy {
namespace {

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

void perturbRoutes(const Terrain& terrain, Team& team, Router& router, Random& random)
{
    Routes& routes = team.routes;
    const std::vector<double> times = timesOf(routes);
    const auto slowest = static_cast<int>(std::max_element(times.begin(), times.end()) - times.begin());
    const auto driving = [&](const Path& path) { return timed(terrain, {path}, 0).time; };
    for (int attempt = 0; attempt < 48; ++attempt) {
        Path& giver = routes[random.chance(0.4) ? slowest : random.below(sizeOf(routes))].path;
        Path& taker = routes[random.below(sizeOf(routes))].path;
        if (&giver == &taker || giver.size() < 4)
            continue;
        const int length = std::max(1, static_cast<int>((sizeOf(giver) - 2) * random.logUniform(0.05, 0.6)));
        const int first = random.between(1, sizeOf(giver) - 1 - length);
        const Path stretch(giver.begin() + first, giver.begin() + first + length);
        const Path relieved = without(giver, first, length, router);
        const Path burdened = withDetour(taker, stretch, router);
        if (burdened.empty() ||
            driving(relieved) + driving(burdened) - driving(giver) - driving(taker) > affordableDetour(times))
            continue;
        giver = relieved;
        taker = burdened;
        team.anchors.push_back(stretch[length / 2]);
        return;
    }
}

} // namespace canopy
