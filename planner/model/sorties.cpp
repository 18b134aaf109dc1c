#include "planner/model/sorties.h"

namespace canopy {

std::vector<Sortie> sortiesOf(const Plan& plan, int robot)
{
    return sortiesOf(*plan.map, CostModel(plan), robot, plan.routes[robot]);
}

std::vector<Sortie> sortiesOf(const Map& map, const CostModel& costs, int robot, const Route& route)
{
    std::vector<Sortie> sorties{{.endurance = map.robots[robot].firstEndurance()}};
    bool isUnderWay = false;
    const auto add = [&](int index, bool moves, double depart, double arrive) {
        if (route.rechargesAt(index)) {
            sorties.push_back({index, index, depart, depart, map.robots[robot].endurance});
            isUnderWay = false;
        }
        Sortie& sortie = sorties.back();
        sortie.last = index + 1;
        if (moves && !std::exchange(isUnderWay, true))
            sortie.setsOut = depart;
        if (moves)
            sortie.arrives = arrive;
    };
    const Track& track = route.track;
    for (int i = 1; i < sizeOf(track); ++i)
        add(i - 1, track[i].at != track[i - 1].at, track[i - 1].time, track[i].time);
    if (track.empty())
        costs.drive(robot, route, [&](const Step& step) { add(step.index, true, step.depart, step.arrive); });
    return sorties;
}

double chargeAt(const std::vector<Sortie>& sorties, double rechargeTime, double time)
{
    auto present = sorties.begin();
    while (present + 1 != sorties.end() && !clearlyLess(time, present->arrives + rechargeTime))
        ++present;
    return std::max(0.0, present->endurance - std::clamp(time - present->setsOut, 0.0, present->duration()));
}

TimeSpent timeSpentBy(const Plan& plan, int robot)
{
    const CostModel costs(plan);
    const Route& route = plan.routes[robot];
    TimeSpent spent{.recharging = costs.rechargeTime(robot) * (sizeOf(sortiesOf(plan, robot)) - 1)};
    spent.driving = costs.driving(robot, lengthOf(lineOf(route.track)));
    if (route.path.size() == 1)
        spent.driving = route.time;
    else if (!route.path.empty())
        costs.drive(robot, route, [&](const Step& step) { spent.driving += step.arrive - step.depart; });
    const double rest = std::max(0.0, route.time - spent.driving - spent.recharging);
    // On a site the count of turns is rounded, so less than a turn's time is not taken for waiting.
    const double turning = costs.turning(route.turns);
    spent.turning =
        clearlyLess(turning + (plan.map->site ? costs.turning(1) : 0) + spent.driving, rest + spent.driving)
            ? turning
            : rest;
    spent.waiting = rest - spent.turning;
    return spent;
}

} // namespace canopy
