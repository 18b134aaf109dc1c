#include "planner/search/sorties/sortie_search.h"

#include "planner/base/errors.h"
#include "planner/model/sorties.h"
#include "planner/search/sorties/cutting.h"
#include "planner/search/sorties/shake.h"

#include <numeric>

namespace canopy {

namespace {

constexpr MoveCount kFirstSortieRun{3e3, 30};
constexpr MoveCount kLongestSortieRun{1e4, 2000};
constexpr double kLargestSortieRunShare = 0.25;
/// A tiny job runs out of things to try after this many moves.
constexpr double kEnoughPerStop = 3e4;
constexpr double kEnoughPerStopCubed = 300;
constexpr int kMostPromising = 3;
constexpr double kPromisingChance = 0.4;
/// Sorties whose promise is worse than the best by this factor are mostly passed over. Not always, since the
/// best may have an excess that cannot be mended.
constexpr double kWorstPromise = 1.1;
constexpr double kPassOverChance = 0.8;
/// The chance of each further shake before a run, and that chance while no sorties keep to their batteries.
constexpr double kShakeChance = 0.5;
constexpr double kStuckShakeChance = 0.75;
/// About what it costs to mend a unit of excess.
constexpr double kTimePerExcess = 2;
/// A run that must mend much excess often fails to, so in choosing a start it counts for more.
constexpr double kRiskPerExcess = 5;
/// A run evens out the robots' times, but for about this share of the slowest one's lead.
constexpr double kLastingImbalance = 0.3;

double meanTime(const PricedSorties& priced, double timePerExcess)
{
    return std::accumulate(priced.times.begin(), priced.times.end(), timePerExcess * priced.excess) /
           sizeOf(priced.times);
}

/// About the coverage time that a run from these sorties can be trusted to reach.
double promiseOf(const PricedSorties& priced)
{
    return meanTime(priced, kRiskPerExcess) + kLastingImbalance * (priced.time() - meanTime(priced, 0));
}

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
    while (true) {
        PricedSorties whole = priced(m_fleet.tidied(draft), 0);
        const double time = meanTime(whole, kTimePerExcess);
        bool seemsToFit = false;
        for (PricedSorties& found : withCut(std::move(whole), 0)) {
            seemsToFit = seemsToFit || found.excess == 0;
            collect(std::move(found));
        }
        if (m_best || !seemsToFit || !m_fleet.planShorterSorties())
            return time;
    }
}

std::vector<PricedSorties> SortieSearch::withCut(PricedSorties found, int chain)
{
    std::vector<PricedSorties> both{std::move(found)};
    if (both.front().excess > 0)
        both.push_back(priced(cutToEndurance(m_fleet, both.front().sorties, chain), chain));
    if (both.back().excess > 0)
        for (PricedSorties& each : both)
            tryFewerTurns(each);
    return both;
}

void SortieSearch::tryFewerTurns(PricedSorties& found) const
{
    found.routes = m_fleet.driveWithFewerTurns(found.sorties);
    if (!found.routes)
        return;
    found.excess = 0;
    for (int robot = 0; robot < sizeOf(found.times); ++robot)
        found.times[robot] = m_fleet.costs().trajectoryOf(robot, *found.routes).ends();
}

void SortieSearch::keepIfPromising(const PricedSorties& found)
{
    m_promising.insert(std::ranges::lower_bound(m_promising, promiseOf(found), {}, promiseOf), found);
    if (sizeOf(m_promising) > kMostPromising)
        m_promising.pop_back();
}

void SortieSearch::collect(PricedSorties found)
{
    keepIfPromising(found);
    if (found.excess == 0 && clearlyLess(found.time(), bestTime())) {
        // The drives are found anew, and may then have a turn more than was priced.
        Routes routes = found.routes ? *found.routes : m_fleet.drive(found.sorties, 0);
        found.excess = m_fleet.excessOf(routes);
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
    if (random.chance(kPromisingChance))
        start = &random.pick(m_promising);
    if (m_best && promiseOf(*start) > kWorstPromise * promiseOf(m_promising.front()) &&
        random.chance(kPassOverChance))
        start = &m_promising.front();
    Sorties sorties = m_fleet.withSharedGroundReassigned(start->sorties, random, chain);
    while (random.chance(m_best ? kShakeChance : kStuckShakeChance))
        sorties = shaken(m_fleet, std::move(sorties), start->times, !m_best, random);
    return sorties;
}

std::vector<PricedSorties> SortieSearch::anneal(const Effort& effort, double target, Random& random,
                                                int chain)
{
    const TourSchedule schedule =
        m_fleet.randomSchedule(m_best ? bestTime() : m_nearest.value().time(), random);
    PricedSorties found = SortieAnnealer(m_fleet, withSpareSorties(m_fleet, pickStart(random, chain)), chain)
                              .run(schedule, effort, target, random);
    try {
        return withCut(priced(m_fleet.tidied(std::move(found.sorties)), chain), chain);
    } catch (const InputError&) {
        return {}; // A shake has moved a start to where some ground is out of range.
    }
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
        [&](std::vector<PricedSorties> results) {
            for (PricedSorties& found : results)
                collect(std::move(found));
        },
        [&] { return bestTime() <= target * (1 + kSortieTolerance); });
}

} // namespace canopy
