#include "planner/search/sorties/fleet.h"

#include "planner/model/site/tank.h"
#include "planner/model/sorties.h"

namespace canopy {

double Fleet::endurance(int robot, bool isFirstSortie) const
{
    constexpr double kLargestReserveShare = 0.1;
    const double whole = isFirstSortie ? this->robot(robot).firstEndurance() : this->robot(robot).endurance;
    const double givingWay =
        std::min(kLargestReserveShare * whole, m_reserve * costs().time(robot, roadmap().typicalStep(), 1));
    return whole == kInfinity
               ? whole
               : std::max(0.0, m_plannedShare * whole - givingWay - timeBesideLegs(robot, isFirstSortie) -
                                   costs().sortieOverhead(robot, isFirstSortie));
}

double Fleet::enduranceFor(int robot, bool isFirstSortie, double legs) const
{
    // With inertia the legs are only an estimate, which short ones exceed.
    constexpr double kCornersToSpare = 3;
    const double spare = costs().hasInertia() ? kCornersToSpare * costs().turnTime() : 0;
    return (legs + spare + timeBesideLegs(robot, isFirstSortie) +
            costs().sortieOverhead(robot, isFirstSortie)) /
           m_plannedShare;
}

double Fleet::usableShare() const
{
    constexpr double kReserveKept = 0.8;
    return 1 - (m_givesWay ? 1 : kReserveKept) * m_problem.map().vehicle().batteryReserve / 100;
}

double Fleet::workPerTank(int robot, bool isFirstSortie) const
{
    const double litres = isFirstSortie ? this->robot(robot).firstTank() : this->robot(robot).tank;
    const double perMetre = litresPerMetre(m_problem.map());
    return perMetre > 0 ? m_plannedShareOfTank * litres / perMetre * costs().typicalPace() : kInfinity;
}

double Fleet::excessOf(const Routes& routes) const
{
    double excess = 0;
    for (int index = 0; index < m_problem.robotCount(); ++index) {
        const Trajectory trajectory = costs().trajectoryOf(index, routes);
        if (const double litres = litresOverdrawn(m_problem.map(), robot(index), trajectory); litres > 0) {
            excess += litres / litresPerMetre(m_problem.map()) * costs().typicalPace();
            m_hasOverdrawnTank = true;
        }
        for (Sortie sortie : sortiesOf(trajectory, robot(index))) {
            sortie.endurance *= usableShare();
            excess += sortie.isTooLong() ? sortie.duration() - sortie.endurance : 0;
        }
    }
    return excess;
}

bool Fleet::planShorterSorties()
{
    constexpr double kStep = 0.01;
    constexpr double kLeastShare = 0.4;
    if (m_hasOverdrawnTank.exchange(false) && m_plannedShareOfTank > kLeastShare) {
        m_plannedShareOfTank -= kStep;
        return true;
    }
    if (!costs().hasInertia() || m_plannedShare < kLeastShare)
        return false;
    m_plannedShare -= kStep;
    return true;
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
                                    !settings.litresLeft &&
                                    settings.firstEndurance() - timeBesideLegs(sortie.robot, true) >=
                                        settings.endurance - timeBesideLegs(sortie.robot, false);
        if (!settings.makesSorties() || rechargeIsIdle) {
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
        roadmap().sortByPhase(sortie.stops);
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
