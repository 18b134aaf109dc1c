#include "planner/scheduling/sortie_timing.h"

namespace canopy {

std::optional<Routes> scheduleSorties(const Map& map, const CostModel& costs, int robot, const Route& route,
                                      const SortieScheduler& schedule)
{
    constexpr int kMostPostponements = 12;
    const std::vector<Sortie> sorties = sortiesOf(map, costs, robot, route);
    Routes scheduled;
    SortieTiming timing;
    for (const Sortie& sortie : sorties) {
        const bool isLast = &sortie == &sorties.back();
        timing.staysAtEnd = isLast ? kInfinity : costs.rechargeTime(robot);
        timing.endsAnywhere = isLast && !map.robots[robot].returns;
        for (int postponed = 0;; ++postponed) {
            std::optional<Route> found = schedule(sortie, timing);
            if (!found || postponed == kMostPostponements)
                return std::nullopt;
            Sortie driven = sortiesOf(map, costs, robot, *found).front();
            driven.endurance = sortie.endurance;
            if (!driven.isTooLong()) {
                timing.standsFrom = std::max(driven.arrives, timing.charged);
                timing.leavesAfter = timing.charged = timing.standsFrom + costs.rechargeTime(robot);
                scheduled.push_back(std::move(*found));
                break;
            }
            // If the first delays do not help, the traffic is more than a passing robot.
            timing.leavesAfter =
                driven.setsOut + (driven.duration() - sortie.duration()) * (1 + postponed * postponed / 2.0);
        }
    }
    return scheduled;
}

} // namespace canopy
