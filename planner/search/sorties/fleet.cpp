#include "planner/search/sorties/fleet.h"

namespace canopy {

double Fleet::endurance(int robot, bool isFirstSortie) const
{
    constexpr double kLargestReserveShare = 0.1;
    const double whole = isFirstSortie ? this->robot(robot).firstEndurance() : this->robot(robot).endurance;
    return whole - std::min(kLargestReserveShare * whole,
                            m_reserve * costs().time(robot, roadmap().typicalStep(), 1));
}

Sorties Fleet::tidiedOfRobot(Sorties sorties) const
{
    const Robot& settings = robot(sorties.front().robot);
    const Place start = sorties.front().stops.front();
    const Place dock = dockOf(sorties.front().robot, start);
    Sorties kept{std::move(sorties.front())};
    for (Itinerary& sortie : std::span(sorties).subspan(1)) {
        std::vector<Place>& last = kept.back().stops;
        const bool rechargeIsIdle = kept.size() == 1 && last.size() == 1 && start == dock &&
                                    settings.firstEndurance() >= settings.endurance;
        if (!settings.hasBattery() || rechargeIsIdle) {
            last.insert(last.end(), sortie.stops.begin() + 1, sortie.stops.end());
        } else if (sortie.stops.size() > 1) {
            sortie.stops.front() = dock;
            kept.push_back(std::move(sortie));
        }
    }
    for (Itinerary& sortie : kept) {
        sortie.end = &sortie == &kept.back() && !settings.returns ? Itinerary::kAnywhere
                     : sortie.stops.front() == dock               ? Itinerary::kBackAtStart
                                                                  : dock;
        sortie.otherStarts.clear();
    }
    return kept;
}

Sorties Fleet::tidied(Sorties sorties) const
{
    std::ranges::stable_sort(sorties, {}, &Itinerary::robot);
    // Taking out a stop can leave a sortie with nothing to do, which can leave its dock unvisited.
    for (bool changed = true; changed;) {
        Sorties tidy;
        forEachRobot(sorties, [&](int, std::span<const Itinerary> own) {
            std::ranges::move(tidiedOfRobot({own.begin(), own.end()}), std::back_inserter(tidy));
        });
        sorties = std::move(tidy);
        changed = tidyBases(sorties);
    }
    return sorties;
}

} // namespace canopy
