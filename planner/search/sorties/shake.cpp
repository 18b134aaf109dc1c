#include "planner/search/sorties/shake.h"

#include "planner/search/sorties/insertion.h"

namespace canopy {

namespace {

/// The longest or the shortest of a robot's sorties, by their stops.
Sorties::iterator sortieOf(Sorties& sorties, int robot, bool longest)
{
    const auto own = sortiesOf(sorties, robot);
    const auto stops = [](const Itinerary& sortie) { return sortie.stops.size(); };
    const auto found =
        longest ? std::ranges::max_element(own, {}, stops) : std::ranges::min_element(own, {}, stops);
    return sorties.begin() + (&*found - sorties.data());
}

std::vector<Place> takeStops(Itinerary& sortie, int first, int count)
{
    const auto begin = sortie.stops.begin() + first;
    std::vector<Place> taken(begin, begin + count);
    sortie.stops.erase(begin, begin + count);
    return taken;
}

void dissolveSortie(const Fleet& fleet, Sorties& sorties, int robot)
{
    if (std::ranges::count(sorties, robot, &Itinerary::robot) < 2)
        return;
    const auto shortest = sortieOf(sorties, robot, false);
    const Place start = std::ranges::find(sorties, robot, &Itinerary::robot)->stops.front();
    const std::vector<Place> stops = takeStops(*shortest, 1, sizeOf(shortest->stops) - 1);
    sorties.erase(shortest);
    std::ranges::find(sorties, robot, &Itinerary::robot)->stops.front() = start;
    insertWhereNearest(fleet, sorties, stops);
}

void splitSortie(Sorties& sorties, int robot, Random& random)
{
    const auto longest = sortieOf(sorties, robot, true);
    const int first = random.between(1, sizeOf(longest->stops));
    Itinerary rest{robot, takeStops(*longest, first, sizeOf(longest->stops) - first)};
    rest.stops.insert(rest.stops.begin(), longest->stops.front());
    sorties.insert(longest + 1, std::move(rest));
}

/// Which of a robot's sorties comes first, and which last, matters where those begin or end away from the
/// dock.
void reorderSorties(Sorties& sorties, int robot, Random& random)
{
    const auto own = sortiesOf(sorties, robot);
    std::vector<Place>& outer = (random.coinFlip() ? own.front() : own.back()).stops;
    std::vector<Place>& other = own[random.below(sizeOf(own))].stops;
    std::swap(outer.front(), other.front());
    outer.swap(other);
    if (random.coinFlip())
        std::reverse(outer.begin() + 1, outer.end());
}

/// With batteries the dock may move too, and with it the robot's range, so then it is a last resort.
void startElsewhere(const Fleet& fleet, Sorties& sorties, int robot, bool isStuck, Random& random)
{
    const bool mayMove = isStuck || (fleet.problem().features() & Batteries) == 0;
    const auto start = mayMove ? fleet.randomStart(robot, random) : std::nullopt;
    const auto beginsThere = [&](const Itinerary& sortie) { return sortie.stops.front() == start; };
    if (!start || (!isStuck && std::ranges::any_of(sorties, beginsThere)))
        return;
    const Place former = std::exchange(sortiesOf(sorties, robot).front().stops.front(), *start);
    if (fleet.mustCover(former))
        insertWhereNearest(fleet, sorties, {&former, 1});
}

void handOver(const Fleet& fleet, Sorties& sorties, int giver, int taker, double share, Random& random)
{
    const auto longest = sortieOf(sorties, giver, true);
    const int stops = sizeOf(longest->stops) - 1;
    const auto own = std::ranges::count(sorties, giver, &Itinerary::robot);
    const int count =
        std::min(stops, 1 + static_cast<int>(share * random.unit() * stops * static_cast<double>(own)));
    const int first = random.coinFlip()   ? random.between(1, stops - count + 1)
                      : random.coinFlip() ? 1
                                          : stops - count + 1;
    std::vector<Place> taken = takeStops(*longest, first, count);
    const Place base = std::ranges::find(sorties, taker, &Itinerary::robot)->stops.front();
    if (count > 0 && fleet.robot(taker).makesSorties() && fleet.areJoined(base, taken.front()) &&
        random.coinFlip()) {
        taken.insert(taken.begin(), base);
        sorties.push_back({taker, std::move(taken)});
    } else {
        insertWhereNearest(fleet, sorties, taken, taker);
    }
}

} // namespace

Sorties shaken(const Fleet& fleet, Sorties sorties, const std::vector<double>& times, bool isStuck,
               Random& random)
{
    enum Change { HandOver, NewStart, Reorder, Dissolve, Split };
    const auto slowest = static_cast<int>(std::ranges::max_element(times) - times.begin());
    const auto quickest = static_cast<int>(std::ranges::min_element(times) - times.begin());
    const int robot = random.coinFlip() ? slowest : random.below(sizeOf(times));
    const int change = random.between(HandOver, fleet.robot(robot).makesSorties() ? Split : Reorder);
    // These two put stops wherever they lie nearest, in any robot's sortie.
    if (fleet.keepsGroundsTogether() && (change == HandOver || change == Dissolve))
        return sorties;
    switch (change) {
    case HandOver: {
        constexpr double kLeastShare = 0.05;
        const int taker = random.coinFlip() ? quickest : random.below(sizeOf(times));
        handOver(fleet, sorties, robot, taker,
                 std::max(kLeastShare, times[slowest] > 0 ? 1 - times[taker] / times[slowest] : 0), random);
        break;
    }
    case NewStart:
        startElsewhere(fleet, sorties, robot, isStuck, random);
        break;
    case Reorder:
        reorderSorties(sorties, robot, random);
        break;
    case Dissolve:
        dissolveSortie(fleet, sorties, robot);
        break;
    default:
        splitSortie(sorties, robot, random);
    }
    return fleet.tidied(std::move(sorties));
}

} // namespace canopy
