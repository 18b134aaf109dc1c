#include "planner/search/tours/site_search.h"

#include "planner/search/tours/bands.h"
#include "planner/search/tours/first_tours.h"
#include "planner/search/tours/schedules.h"

namespace canopy {
namespace {

/// Moves for each sweep in the first run and in the longest, and the share of the effort that a run may take.
constexpr double kFirstSiteRun = 50;
constexpr double kLongestSiteRun = 5000;
constexpr double kLargestSiteRunShare = 0.3;
/// A tiny site runs out of things to try after this many moves.
constexpr double kEnoughPerSweep = 1e4;
constexpr double kEnoughPerSweepCubed = 100;
/// Threads share one run if each gets this many robots and sweeps.
constexpr int kFewestRobotsInBand = 2;
constexpr int kFewestSweepsInBand = 1000;
constexpr int kBandSlices = 24;
/// Making a plan of so many tours holds up all threads, so it is done only now and then.
constexpr int kSlicesPerPlan = 6;
/// There is only that one run, so it gets settings that seldom do badly. Softness is a share of the time.
constexpr Ramp kBandTemperature{0.8, 0.1};
constexpr Pricing kBandPricing{.softness = 0.1, .basePrice = 0.4, .adaptation = 40};
/// The share of the effort in which rivals are searched too.
constexpr double kRivalShare = 0.4;
/// From this share of such a run on, a slice ends with the best state that it saw, and not with its last.
constexpr double kBandsKeepBestFrom = 0.85;

} // namespace

SiteSearch::SiteSearch(const SiteRoadmap& site, const CostModel& costs, const SearchSettings& settings,
                       const Deadline& deadline, const Owners* owners)
    : m_site(site), m_costs(costs), m_settings(settings), m_random(settings.seed),
      m_navigation(std::max(settings.threads, kCountedChains))
{
    if (owners != nullptr) {
        startFrom(*owners, deadline);
        return;
    }
    const std::vector<Itinerary> regionTours = greedyTours(site, costs, navigation(0).legs, deadline);
    m_pool.add(priced(splitTours(site, costs, regionTours, navigation(0).legs, m_random), 0));
}

void SiteSearch::startFrom(const Owners& owners, const Deadline& deadline)
{
    std::vector<Itinerary> tours(m_site.robotCount());
    forEachRobot(true, [&](int robot, int chain) {
        tours[robot] = greedyTour(m_site, m_costs, robot, owners, navigation(chain).legs, deadline);
    });
    m_pool = Solutions(true);
    m_pool.add(priced(std::move(tours), 0));
}

void SiteSearch::challengeWith(const Owners& owners, const Deadline& deadline)
{
    m_rivals = m_pool;
    startFrom(owners, deadline);
}

SiteNavigation& SiteSearch::navigation(int chain)
{
    return m_navigation[chain] ? *m_navigation[chain] : m_navigation[chain].emplace(m_site);
}

std::vector<double> SiteSearch::timesOf(const std::vector<Itinerary>& itineraries, int chain)
{
    const Tours tours(m_site, itineraries, navigation(chain).legs);
    std::vector<double> times;
    for (int index = 0; index < tours.tourCount(); ++index)
        times.push_back(
            m_costs.time(tours.robotOf(index), tours.totals(index).length, tours.totals(index).turns));
    return times;
}

SiteSearch::Solutions::Member SiteSearch::priced(std::vector<Itinerary> itineraries, int chain)
{
    for (Itinerary& tour : itineraries)
        m_site.sortByPhase(tour.stops);
    const std::vector<double> times = timesOf(itineraries, chain);
    return {std::move(itineraries), times};
}

SiteSearch::Lines SiteSearch::bestLines()
{
    Lines lines;
    for (const Itinerary& itinerary : m_pool.best().solution)
        lines.push_back(m_site.lineThrough(itinerary.places(), navigation(0).router));
    return lines;
}

TourSchedule SiteSearch::scheduleFor(double time, Random& random) const
{
    TourSchedule schedule =
        randomSiteSchedule(heatForTurns(m_costs, m_site), time / stepTime(m_costs, m_site), random);
    schedule.neighbours = m_neighbours;
    schedule.borderFactor = m_borderFactor;
    return schedule;
}

void SiteSearch::collect(Solutions::Member found, const std::function<void()>& improved)
{
    const bool better = clearlyLess(found.time, m_pool.best().time);
    m_pool.add(std::move(found));
    if (better)
        improved();
}

void SiteSearch::forEachRobot(bool isCounted, const std::function<void(int, int)>& work) const
{
    // A leg's way depends on what its chain has found before, so a counted run fixes each robot's chain.
    const int chains = isCounted ? kCountedChains : m_settings.threads;
    parallelFor(chains, m_settings.threads, [&](int chain, int) {
        for (int robot = chain; robot < m_site.robotCount(); robot += chains)
            work(robot, chain);
    });
}

void SiteSearch::improveEachTour(const Effort& effort)
{
    std::vector<Itinerary> tours = best();
    const std::vector<double> times = timesOf(tours, 0);
    const std::uint64_t seed = m_random.next();
    const double turns = std::ceil(static_cast<double>(tours.size()) / m_settings.threads);
    const double seconds = effort.deadline.remaining() / turns;
    forEachRobot(effort.counted, [&](int robot, int chain) {
        if (tours[robot].stops.size() < 2)
            return;
        Random random(seed + robot);
        const Effort own = effort.within(seconds).atMost(
            std::min(effort.moves / sizeOf(tours), kLongestSiteRun * sizeOf(tours[robot].stops)));
        TourAnnealer annealer(Tours(m_site, {tours[robot]}, navigation(chain).legs), {}, m_costs,
                              scheduleFor(times[robot], random), random);
        tours[robot] = annealer.run(own, 0).front();
    });
    m_pool.add(priced(std::move(tours), 0));
}

void SiteSearch::run(const Effort& effort, const std::function<void()>& improved)
{
    if (m_site.vertexCount() == m_site.firstSweep())
        return;
    const int bands =
        std::min({effort.counted ? kCountedChains : m_settings.threads,
                  m_site.robotCount() / kFewestRobotsInBand, m_site.vertexCount() / 2 / kFewestSweepsInBand});
    if (bands > 1 && (effort.counted || effort.deadline.remaining() < kInfinity))
        return runInBands(effort, bands, improved);
    Effort left = effort;
    if (m_rivals) {
        runSideBySide(left.take(kRivalShare), improved);
        collect(std::exchange(m_rivals, std::nullopt).value().best(), improved);
    }
    runSideBySide(left, improved);
}

void SiteSearch::runInBands(Effort effort, int bands, const std::function<void()>& improved)
{
    if (const auto rivals = std::exchange(m_rivals, std::nullopt))
        m_pool.add(rivals->best());
    TourSchedule schedule = scheduleFor(m_pool.best().time, m_random);
    const double heat = heatForTurns(m_costs, m_site);
    schedule.temperature = {heat * kBandTemperature.first, heat * kBandTemperature.last};
    schedule.pricing = kBandPricing;
    schedule.pricing.softness *= m_pool.best().time / stepTime(m_costs, m_site);
    std::vector<Itinerary> tours = best();
    LoadBalance balance(timesOf(tours, 0), schedule.pricing, stepTime(m_costs, m_site));
    for (int slice = 0; slice < kBandSlices && !effort.isSpent(); ++slice) {
        const auto groups = randomBands(
            tours, bands, [&](Place place) { return m_site.entryOf(place); }, m_random);
        Effort each = effort.take(1.0 / (kBandSlices - slice));
        each.moves /= bands;
        const Progress progress(each, static_cast<double>(slice) / kBandSlices, (slice + 1.0) / kBandSlices);
        const std::uint64_t seed = m_random.next();
        std::vector<std::optional<LoadBalance>> balances(bands);
        parallelFor(bands, m_settings.threads, [&](int band, int) {
            Random random(seed + band);
            std::vector<Itinerary> own;
            for (const int robot : groups[band])
                own.push_back(tours[robot]);
            TourAnnealer annealer(Tours(m_site, std::move(own), navigation(band).legs),
                                  balance.forGroup(groups[band]), m_costs, schedule, random);
            for (Itinerary& tour : annealer.runSlice(progress, progress.share() >= kBandsKeepBestFrom))
                tours[tour.robot].stops = std::move(tour.stops);
            balances[band] = annealer.balance();
        });
        for (int band = 0; band < bands; ++band)
            balance.takeGroup(balances[band].value(), groups[band]);
        if (slice % kSlicesPerPlan == kSlicesPerPlan - 1 || effort.isSpent())
            collect(priced(tours, 0), improved);
        if (effort.afterRound)
            effort.afterRound();
    }
}

void SiteSearch::runSideBySide(const Effort& effort, const std::function<void()>& improved)
{
    const double size = m_site.vertexCount() / 2.0;
    const double enoughMoves = kEnoughPerSweep * size + kEnoughPerSweepCubed * size * size * size;
    runRounds(
        effort.atMost(enoughMoves), {kFirstSiteRun * size, kLongestSiteRun * size, kLargestSiteRunShare},
        m_settings.threads, m_random,
        [&](const Effort& run, Random& random, int chain) {
            const bool isRival = m_rivals && chain % 2 == 1;
            const Solutions::Member& start = (isRival ? *m_rivals : m_pool).pick(random);
            const TourSchedule schedule = scheduleFor(start.time, random);
            Tours tours(m_site, start.solution, navigation(chain).legs);
            return std::pair(
                priced(TourAnnealer(std::move(tours), {}, m_costs, schedule, random).run(run, 0), chain),
                isRival);
        },
        [&](std::pair<Solutions::Member, bool> found) {
            if (found.second)
                m_rivals.value().add(std::move(found.first));
            else
                collect(std::move(found.first), improved);
        },
        [&] { return !clearlyLess(m_settings.target, m_pool.best().time); });
}

} // namespace canopy
