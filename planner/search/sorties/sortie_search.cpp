#include "planner/search/sorties/sortie_search.h"

#include "planner/model/sorties.h"
#include "planner/search/sorties/cutting.h"
#include "planner/search/sorties/shake.h"
#include "planner/search/tours/schedules.h"

#include <numeric>

namespace canopy {

namespace {

constexpr MoveCount kFirstSortieRun{3e3, 30};
constexpr MoveCount kLongestSortieRun{1e4, 2000};
constexpr double kLargestSortieRunShare = 0.25;
/// A tiny job runs out of things to try after this many moves.
constexpr double kEnoughPerStop = 3e4;
constexpr double kEnoughPerStopCubed = 300;
constexpr double kDraftChance = 0.4;
/// The chance of each further shake before a run, and that chance while no sorties keep to their batteries.
constexpr double kShakeChance = 0.5;
constexpr double kStuckShakeChance = 0.75;
/// About what it costs to mend a unit of excess.
constexpr double kTimePerExcess = 2;

int stopCount(const Sorties& sorties)
{
    int stops = 0;
    for (const Itinerary& sortie : sorties)
        stops += sizeOf(sortie.stops);
    return stops;
}

} // namespace

SortieSearch::SortieSearch(Fleet& fleet, const SearchSettings& settings, std::function<void(Routes)> found)
    : m_fleet(fleet), m_threads(settings.threads), m_found(std::move(found)), m_random(settings.seed + 3)
{
}

double SortieSearch::addDraft(const Sorties& draft)
{
    PricedSorties whole = priced(m_fleet.tidied(draft), 0);
    const double meanTime =
        std::accumulate(whole.times.begin(), whole.times.end(), kTimePerExcess * whole.excess) /
        sizeOf(whole.times);
    collect(whole.excess == 0 ? whole : priced(cutToEndurance(m_fleet, whole.sorties, 0), 0));
    if (whole.excess > 0)
        m_drafts.push_back(std::move(whole));
    return meanTime;
}

void SortieSearch::collect(PricedSorties found)
{
    if (found.excess == 0 && clearlyLess(found.time(), bestTime())) {
        // The drives are found anew, and may then have a turn more than was priced.
        Routes routes = m_fleet.drive(found.sorties, 0);
        for (int robot = 0; robot < sizeOf(routes); ++robot)
            for (const Sortie& sortie :
                 sortiesOf(m_fleet.problem().map(), m_fleet.costs(), robot, routes[robot]))
                found.excess += sortie.isTooLong() ? sortie.duration() - sortie.endurance : 0;
        if (found.excess == 0) {
            m_best = found;
            m_found(std::move(routes));
        }
    }
    if (found.excess == 0 && found.time() > 0) {
        const std::vector<double> times = found.times;
        m_pool.add({std::move(found), times});
    } else if (!m_nearest || found.excess <= m_nearest->excess) {
        m_nearest = std::move(found);
    }
}

Sorties SortieSearch::pickStart(Random& random, int chain)
{
    const PricedSorties* start = m_best ? &m_pool.pick(random).solution : &m_nearest.value();
    if (!m_drafts.empty() && random.chance(kDraftChance)) {
        const PricedSorties& draft = random.pick(m_drafts);
        // One that is far too long for its batteries would never come right.
        if (!m_best || draft.time() + kTimePerExcess * draft.excess / sizeOf(draft.times) < bestTime())
            start = &draft;
    }
    Sorties sorties = m_fleet.dealtAnew(start->sorties, random, chain);
    while (random.chance(m_best ? kShakeChance : kStuckShakeChance))
        sorties = shaken(m_fleet, std::move(sorties), start->times, random);
    return sorties;
}

PricedSorties SortieSearch::anneal(const Effort& effort, double target, Random& random, int chain)
{
    const Roadmap& roadmap = m_fleet.roadmap();
    const double heat = heatForTurns(m_fleet.costs(), roadmap);
    const double time = m_best ? bestTime() : m_nearest.value().time();
    TourSchedule schedule = roadmap.isLattice()
                                ? randomTourSchedule(heat, random)
                                : randomSiteSchedule(heat, time / stepTime(m_fleet.costs(), roadmap), random);
    PricedSorties found =
        SortieAnnealer(m_fleet, pickStart(random, chain), chain).run(schedule, effort, target, random);
    found = priced(m_fleet.tidied(std::move(found.sorties)), chain);
    if (found.excess == 0)
        return found;
    PricedSorties cut = priced(cutToEndurance(m_fleet, found.sorties, chain), chain);
    return cut.excess < found.excess ? cut : found;
}

void SortieSearch::run(const Effort& effort, double target)
{
    if (bestTime() == 0)
        return;
    const double stops = stopCount((m_best ? m_best : m_nearest).value().sorties);
    runRounds(
        effort.atMost(kEnoughPerStop * stops + kEnoughPerStopCubed * stops * stops * stops),
        {kFirstSortieRun.on(stops), kLongestSortieRun.on(stops), kLargestSortieRunShare}, m_threads, m_random,
        [&](const Effort& run, Random& random, int chain) { return anneal(run, target, random, chain); },
        [&](PricedSorties found) { collect(std::move(found)); },
        [&] { return bestTime() <= target * (1 + kSortieTolerance); });
}

} // namespace canopy
