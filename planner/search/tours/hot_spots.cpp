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
/// The places are listed anew after this many moves for each stop.
constexpr double kMovesPerRenewal = 2;
constexpr double kMovesPerRenewalEverywhere = 6;
constexpr int kStretchLength = 128;
constexpr int kPicksPerStretch = 1000;

} // namespace

double HotSpots::renew(const Tours& tours, bool turnsMatter, Random& random)
{
    const Roadmap& roadmap = tours.roadmap();
    const auto areAdjacent = [&](Place a, Place b) {
        return manhattan(roadmap.subcell(a), roadmap.subcell(b)) == 1;
    };
    const bool everywhere = m_focus == Focus::Everywhere;
    const double turnChance = turnsMatter || everywhere ? 1 : kFreeTurnChance;
    const double straightChance = everywhere ? kStraightChanceEverywhere : kStraightChance;
    int looked = 0;
    m_places.clear();
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        const auto& stops = tours.stops(tour);
        for (int index = 0; index < sizeOf(stops); ++index) {
            const Tours::Stop& before = stops[index == 0 ? stops.size() - 1 : index - 1];
            const Tours::Stop& stop = stops[index];
            if (!roadmap.isLattice()) {
                // On a site every sweep is listed, and more often where the robot must drive to get to the
                // next.
                const double halves =
                    (roadmap.weight(stop.place) + roadmap.weight(stops[(index + 1) % stops.size()].place)) /
                    2;
                m_places.insert(m_places.end(),
                                stop.onward.length > halves + roadmap.meanWeight() / 2 ? kGapCopies : 1,
                                stop.place);
                continue;
            }
            const bool detours = !areAdjacent(before.place, stop.place) ||
                                 !areAdjacent(stop.place, stops[(index + 1) % stops.size()].place);
            bool meets = false;
            roadmap.forEachNeighbour(
                stop.place, [&](Place other, double) { meets = meets || tours.stopAt(other).tour != tour; });
            const bool turns = before.onward.last != stop.onward.first;
            const bool listed = index == 0 || random.chance(meets   ? kMeetingChance
                                                            : turns ? turnChance
                                                                    : straightChance);
            m_places.insert(m_places.end(), (detours ? kDetourCopies : 0) + (listed ? 1 : 0), stop.place);
        }
        looked += sizeOf(stops);
    }
    return looked * (everywhere ? kMovesPerRenewalEverywhere : kMovesPerRenewal);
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
    if (m_focus == Focus::Everywhere)
        return;
    for (const Splice& splice : move.splices())
        for (const Stretch& stretch : splice)
            if (stretch.first() > 0)
                m_places.push_back(tours.placeOf({stretch.tour, stretch.first()}));
}

} // namespace canopy
