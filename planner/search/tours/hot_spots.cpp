#include "planner/search/tours/hot_spots.h"

namespace canopy {
namespace {

/// A stop at the end of a leg of several steps is listed this many times more.
constexpr int kDetourCopies = 4;
constexpr int kGapCopies = 2;
/// The chance that a stop is listed: beside another tour's, at a turn that takes no time, and on a straight.
constexpr double kMeetingChance = 0.5;
constexpr double kFreeTurnChance = 0.2;
constexpr double kStraightChance = 0.02;
constexpr double kStraightChanceEverywhere = 0.4;
constexpr double kMovesPerRenewal = 2;
constexpr double kMovesPerRenewalEverywhere = 6;
constexpr int kStretchLength = 128;
constexpr int kPicksPerStretch = 1000;

void listOnGrid(const GridRoadmap& grid, const Tours& tours, double turnChance, double straightChance,
                Random& random, std::vector<Place>& places)
{
    const auto areAdjacent = [&](Place a, Place b) {
        return manhattan(grid.subcell(a), grid.subcell(b)) == 1;
    };
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        const auto& stops = tours.stops(tour);
        for (int index = 0; index < sizeOf(stops); ++index) {
            const Tours::Stop& before = stops[index == 0 ? stops.size() - 1 : index - 1];
            const Tours::Stop& stop = stops[index];
            const bool detours = !areAdjacent(before.place, stop.place) ||
                                 !areAdjacent(stop.place, stops[(index + 1) % stops.size()].place);
            bool meets = false;
            grid.forEachNeighbour(
                stop.place, [&](Place other, double) { meets = meets || tours.stopAt(other).tour != tour; });
            const bool turns = before.onward.last != stop.onward.first;
            const bool listed = index == 0 || random.chance(meets   ? kMeetingChance
                                                            : turns ? turnChance
                                                                    : straightChance);
            places.insert(places.end(), (detours ? kDetourCopies : 0) + (listed ? 1 : 0), stop.place);
        }
    }
}

void listSweeps(const Tours& tours, bool /*turnsMatter*/, Random& /*random*/, std::vector<Place>& places)
{
    const Roadmap& roadmap = tours.roadmap();
    const double leastGap = roadmap.typicalStep() / 2;
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        const auto& stops = tours.stops(tour);
        for (int index = 0; index < sizeOf(stops); ++index) {
            const Tours::Stop& stop = stops[index];
            const Place next = stops[(index + 1) % stops.size()].place;
            const double halves = (roadmap.weight(stop.place) + roadmap.weight(next)) / 2;
            places.insert(places.end(), stop.onward.length > halves + leastGap ? kGapCopies : 1, stop.place);
        }
    }
}

} // namespace

Focus focusOnFaults(const GridRoadmap& grid)
{
    const auto list = [&grid](const Tours& tours, bool turnsMatter, Random& random,
                              std::vector<Place>& places) {
        listOnGrid(grid, tours, turnsMatter ? 1 : kFreeTurnChance, kStraightChance, random, places);
    };
    return {list, kMovesPerRenewal, false};
}

Focus focusEverywhere(const GridRoadmap& grid)
{
    const auto list = [&grid](const Tours& tours, bool, Random& random, std::vector<Place>& places) {
        listOnGrid(grid, tours, 1, kStraightChanceEverywhere, random, places);
    };
    return {list, kMovesPerRenewalEverywhere, true};
}

Focus focusOnSweeps()
{
    return {listSweeps, kMovesPerRenewal, false};
}

double HotSpots::renew(const Tours& tours, bool turnsMatter, Random& random)
{
    m_places.clear();
    m_focus.list(tours, turnsMatter, random, m_places);
    int stops = 0;
    for (int tour = 0; tour < tours.tourCount(); ++tour)
        stops += sizeOf(tours.stops(tour));
    return stops * m_focus.movesPerRenewal;
}

Place HotSpots::pickInStretch(Random& random)
{
    if (--m_picksLeft < 0) {
        m_picksLeft = kPicksPerStretch;
        m_stretch = random.below(sizeOf(m_places));
    }
    const int index = m_stretch + random.below(kStretchLength);
    return m_places[index < sizeOf(m_places) ? index : index % sizeOf(m_places)];
}

void HotSpots::addCutsOf(const TourMove& move, const Tours& tours)
{
    if (m_focus.lingers)
        return;
    for (const Splice& splice : move.splices())
        for (const Stretch& stretch : splice)
            if (stretch.first() > 0)
                m_places.push_back(tours.placeOf({stretch.tour, stretch.first()}));
}

} // namespace canopy
