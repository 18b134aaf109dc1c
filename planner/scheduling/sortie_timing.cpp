#include "planner/scheduling/sortie_timing.h"

namespace canopy {

namespace {

bool scheduleFrom(double start, const Robot& robot, double usableShare, const std::vector<Sortie>& sorties,
                  const SortieScheduler& schedule)
{
    constexpr int kMostPostponements = 24;
    // From this one on, each puts the sortie off by a share of the time so far, as robots that drift need.
    constexpr int kFirstLongPostponement = 12;
    constexpr double kLongPostponement = 1.15;

    SortieTiming timing{.leavesAfter = start};
    for (const Sortie& sortie : sorties) {
        const bool isLast = &sortie == &sorties.back();
        timing.staysAtEnd = isLast ? kInfinity : robot.rechargeTime;
        timing.endsAnywhere = isLast && !robot.returns;
        for (int postponed = 0;; ++postponed) {
            const auto found = schedule(static_cast<int>(&sortie - sorties.data()), timing);
            if (!found || postponed == kMostPostponements)
                return false;
            Sortie driven = sortiesOf(*found, robot).front();
            driven.endurance = std::max(sortie.duration(), usableShare * sortie.endurance);
            if (!driven.isTooLong()) {
                timing.standsFrom = std::max(driven.arrives, timing.charged);
                timing.leavesAfter = timing.charged = timing.standsFrom + robot.rechargeTime;

                break;
            }
            // If the first delays do not help, the traffic is more than a passing robot.
            timing.leavesAfter =
                driven.setsOut + (driven.duration() - sortie.duration()) * (1 + postponed * postponed / 2.0);
            if (postponed >= kFirstLongPostponement)
                timing.leavesAfter = std::max(timing.leavesAfter, kLongPostponement * driven.setsOut);
        }
    }
    return true;
}

} // namespace

bool scheduleSorties(const Map& map, int robot, const std::vector<Sortie>& sorties,
                     const SortieScheduler& schedule)
{
    const Robot& settings = map.robots[robot];
    constexpr int kMostStarts = 40;
    constexpr double kLeastGrowth = 0.1;
    const double step = (sorties.front().duration() + settings.rechargeTime) / 4;
    double start = 0;
    for (int tried = 0; tried < (settings.parking ? kMostStarts : 1); ++tried) {
        if (scheduleFrom(start, settings, 1 - map.vehicle().batteryReserve / 100, sorties, schedule))
            return true;
        start += std::max(step, kLeastGrowth * start);
    }
    return false;
}

} // namespace canopy
