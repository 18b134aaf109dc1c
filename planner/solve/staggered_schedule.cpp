#include "planner/solve/staggered_schedule.h"

#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/site_schedule.h"
#include "planner/search/tours/staggering.h"
#include "planner/site/path.h"

#include <numeric>

namespace canopy {
namespace {

/// Moves for each sweep in a thread's first round, in its longest, and in all of them.
constexpr double kFirstStaggering = 200;
constexpr double kLongestStaggering = 3000;
constexpr double kEnoughStaggering = 1e5;
constexpr double kLargestStaggeringShare = 0.2;
constexpr int kAttemptsAfterStaggering = 6;
/// In percent. Tours' times are estimates, so they allow for this much more drift than the plan must.
constexpr double kSpareDrift = 0.5;

/// A vehicle that steers pays for each change of order with whole turns, and would drive loops to get round a
/// clash that a short wait settles. So each round tries a lower worth, from this range.
constexpr Range kSteeredClashWorth{0.003, 0.3};

struct Staggered {
    std::vector<Itinerary> tours;
    SiteRoutes routes{}; ///< Scheduled; none if that failed.
};

class Staggerer {
public:
    Staggerer(const SiteRun& run, const SiteRoadmap& site, SiteNavigation& navigation,
              std::vector<Itinerary> tours)
        : m_problem(run.problem()), m_site(site), m_navigation(navigation), m_tours(std::move(tours)),
          m_apart(distanceKept(m_problem.map())),
          m_traffic(m_apart, {run.options().driftFor(m_problem.map()) + kSpareDrift})
    {
        for (const Itinerary& tour : m_tours)
            m_traffic.follow(tour.robot, trackOf(m_routes.emplace_back(routeOf(tour)).trajectory));
    }

    const std::vector<Itinerary>& tours() const { return m_tours; }
    const SiteRoutes& routes() const { return m_routes; }

    void reorder(int robot, double clashWorth, const Effort& effort, Random& random)
    {
        if (m_tours[robot].stops.size() < 2)
            return;
        Staggering::Busy busy(m_site.vertexCount() / 2);
        for (const Place place : std::span(m_tours[robot].stops).subspan(1))
            busy[place / 2] = busyTimesOf(place, robot);
        m_tours[robot] = Staggering(Tours(m_site, {m_tours[robot]}, m_navigation.legs), m_problem.costs(),
                                    busy, clashWorth)
                             .run(effort, random);
        m_traffic.forget(robot, trackOf(m_routes[robot].trajectory));
        m_routes[robot] = routeOf(m_tours[robot]);
        m_traffic.follow(robot, trackOf(m_routes[robot].trajectory));
    }

private:
    SiteRoute routeOf(const Itinerary& tour)
    {
        return routeAlong(m_site, tour.robot, {m_site.lineThrough(tour.places(), m_navigation.router)});
    }

    std::vector<Staggering::Span> busyTimesOf(Place place, int robot) const
    {
        const Polyline& line = m_site.sweepOf(place).line;
        std::vector<Traffic::Interval> blocked;
        for (int corner = 1; corner < sizeOf(line); ++corner) {
            const int steps = 1 + static_cast<int>(2 * distance(line[corner - 1], line[corner]) / m_apart);
            for (int step = corner == 1 ? 0 : 1; step <= steps; ++step)
                m_traffic.addBlockedIntervals(
                    m_problem.map().frame->fromLocal(
                        between(line[corner - 1], line[corner], static_cast<double>(step) / steps)),
                    robot, blocked);
        }
        std::ranges::sort(blocked, {}, &Traffic::Interval::from);
        const double half =
            m_problem.costs().time(robot, m_site.weight(place), m_site.turnsOf(place) + 2) / 2;
        std::vector<Staggering::Span> spans;
        for (const auto [from, until] : blocked)
            if (!spans.empty() && from - half <= spans.back().until)
                spans.back().until = std::max(spans.back().until, until + half);
            else
                spans.push_back({from - half, until + half});
        return spans;
    }

    const Problem& m_problem;
    const SiteRoadmap& m_site;
    SiteNavigation& m_navigation;
    std::vector<Itinerary> m_tours;
    double m_apart;
    Traffic m_traffic;
    SiteRoutes m_routes;
};

} // namespace

void scheduleStaggered(SiteJob& job, const std::vector<Itinerary>& tours, const Effort& effort)
{
    SiteRun& run = job.run();
    run.startStage("scheduling");
    const int threads = run.searchSettings().threads;
    const double sweeps = job.roadmap().vertexCount() / 2.0;
    std::vector<std::optional<SiteNavigation>> navigation(std::max(threads, kCountedChains));
    Staggered best{tours};
    Random random(run.options().seed);
    const auto stagger = [&](Effort left, Random& own, int chain) {
        if (!navigation[chain])
            navigation[chain].emplace(job.roadmap());
        Staggerer team(run, job.roadmap(), *navigation[chain], best.tours);
        std::vector<int> turns(tours.size());
        std::iota(turns.begin(), turns.end(), 0);
        own.shuffle(turns);
        // The first to be reordered gets a second turn, since all the others have moved since.
        turns.push_back(turns.front());
        const double clashWorth = run.problem().costs().steers() ? own.logUniform(kSteeredClashWorth) : 1;
        for (int turn = 0; turn < sizeOf(turns); ++turn) {
            run.deadline().check();
            team.reorder(turns[turn], clashWorth, left.take(1.0 / (sizeOf(turns) - turn)), own);
        }
        auto routes = scheduleWithoutConflicts(run.problem(), team.routes(), own.next(),
                                               {kAttemptsAfterStaggering, run.deadline(), run.deadline(),
                                                run.options().punctualityFor(run.problem().map())});

        return Staggered{team.tours(), routes.value_or(SiteRoutes())};
    };
    runRounds(
        effort.atMost(kEnoughStaggering * sweeps),
        {kFirstStaggering * sweeps, kLongestStaggering * sweeps, kLargestStaggeringShare}, threads, random,
        stagger,
        [&](Staggered found) {
            if (best.routes.empty() || isBetter(found.routes, best.routes))
                best = std::move(found);
        },
        [] { return false; });
    if (!best.routes.empty())
        run.adopt(std::move(best.routes));
}

} // namespace canopy
