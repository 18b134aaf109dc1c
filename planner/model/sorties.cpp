#include "planner/model/sorties.h"

namespace canopy {

std::vector<Sortie> sortiesOf(const Plan& plan, int robot)
{
    return sortiesOf(plan.trajectory(robot), plan.map->robots[robot]);
}

std::vector<Sortie> sortiesOf(const Trajectory& trajectory, const Robot& robot)
{
    std::vector<Sortie> sorties{{.endurance = robot.firstEndurance()}};
    bool hasRecharged = false;
    std::optional<double> setsOut;
    for (const Segment& segment : trajectory.segments()) {
        hasRecharged = hasRecharged || segment.kind == Segment::Recharge;
        if (segment.kind == Segment::SetOut)
            setsOut = segment.begins;
        if (segment.kind == Segment::Stop)
            sorties.back().arrives = segment.ends;
        if (segment.kind != Segment::Drive)
            continue;
        if (const int here = sorties.back().last; std::exchange(hasRecharged, false))
            sorties.push_back({.first = here, .last = here, .endurance = robot.endurance});
        Sortie& sortie = sorties.back();
        if (sortie.last++ == sortie.first)
            sortie.setsOut = std::exchange(setsOut, std::nullopt).value_or(segment.begins);
        sortie.arrives = segment.ends;
    }
    return sorties;
}

std::vector<double> departuresOf(const Trajectory& trajectory)
{
    std::vector<double> departures;
    for (const Sortie& sortie : sortiesOf(trajectory, Robot{}))
        departures.push_back(sortie.setsOut);
    return trajectory.count(Segment::Drive) > 0 ? departures : std::vector<double>();
}

double lastDeparture(const std::vector<double>& departures, double time)
{
    const auto later = std::ranges::upper_bound(departures, time);
    return later == departures.begin() ? 0 : later[-1];
}

double chargeAt(const std::vector<Sortie>& sorties, double rechargeTime, double time)
{
    auto present = sorties.begin();
    while (present + 1 != sorties.end() && !clearlyLess(time, present->arrives + rechargeTime))
        ++present;
    return std::max(0.0, present->endurance - std::clamp(time - present->setsOut, 0.0, present->duration()));
}

} // namespace canopy
