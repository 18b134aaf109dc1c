#include "planner/search/tours/site_search.h"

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

} // namespace

SiteSearch::SiteSearch(const SiteRoadmap& site, const CostModel& costs, const SearchSettings& settings,
                       const Deadline& deadline)
    : m_site(site), m_costs(costs), m_settings(settings), m_random(settings.seed),
      m_navigation(std::max(settings.threads, kCountedChains))
{
    const std::vector<Itinerary> regionTours = greedyTours(site, costs, navigation(0).legs, deadline);
    m_pool.add(priced(splitTours(site, costs, regionTours, navigation(0).legs, m_random), 0));
}

SiteNavigation& SiteSearch::navigation(int chain)
{
    return m_navigation[chain] ? *m_navigation[chain] : m_navigation[chain].emplace(m_site);
}

SiteSearch::Solutions::Member SiteSearch::priced(std::vector<Itinerary> itineraries, int chain)
{
    const Tours tours(m_site, itineraries, navigation(chain).legs);
    std::vector<double> times;
    for (int index = 0; index < tours.tourCount(); ++index)
        times.push_back(
            m_costs.time(tours.robotOf(index), tours.totals(index).length, tours.totals(index).turns));
    return {std::move(itineraries), times};
}

SiteSearch::Lines SiteSearch::bestLines()
{
    Lines lines;
    for (const Itinerary& itinerary : m_pool.best().solution)
        lines.push_back(m_site.lineThrough(itinerary.places(), navigation(0).router));
    return lines;
}

void SiteSearch::run(const Effort& effort, const std::function<void()>& improved)
{
    const double size = m_site.vertexCount() / 2.0;
    if (m_site.vertexCount() == m_site.firstSweep())
        return;
    const double enoughMoves = kEnoughPerSweep * size + kEnoughPerSweepCubed * size * size * size;
    runRounds(
        effort.atMost(enoughMoves), {kFirstSiteRun * size, kLongestSiteRun * size, kLargestSiteRunShare},
        m_settings.threads, m_random,
        [&](const Effort& run, Random& random, int chain) {
            const Solutions::Member& start = m_pool.pick(random);
            const TourSchedule schedule = randomSiteSchedule(heatForTurns(m_costs, m_site),
                                                             start.time / stepTime(m_costs, m_site), random);
            Tours tours(m_site, start.solution, navigation(chain).legs);
            return priced(TourAnnealer(std::move(tours), {}, m_costs, schedule, random).run(run, 0), chain);
        },
        [&](Solutions::Member found) {
            const bool better = clearlyLess(found.time, m_pool.best().time);
            m_pool.add(std::move(found));
            if (better)
                improved();
        },
        [&] { return !clearlyLess(m_settings.target, m_pool.best().time); });
}

} // namespace canopy
