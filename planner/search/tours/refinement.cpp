#include "planner/search/tours/refinement.h"

#include "planner/search/common/pool.h"
#include "planner/search/tours/itineraries.h"
#include "planner/search/tours/long_run.h"
#include "planner/search/tours/route_perturbation.h"
#include "planner/search/tours/schedules.h"
#include "planner/search/tours/tour_annealer.h"

namespace canopy {
namespace {

/// For each thread, on ragged ground.
constexpr MoveCount kLongRun{0, 4000};
constexpr int kFruitlessLongRuns = 6;
/// On a smaller map, short runs change everything too.
constexpr int kFewestSubcellsForLongRuns = 400;
/// The share of a long run from new trees that goes into finding those.
constexpr double kLongRunTreesShare = 0.02;

/// Elsewhere, many short runs find more than a few long ones.
constexpr MoveCount kFirstTourRun{1e4, 20};
constexpr MoveCount kLongestTourRun{0, 250};
constexpr double kLargestTourRunShare = 0.25;
/// The share of runs that start from new trees, and the share of such a run that goes into finding those.
constexpr double kFreshTourChance = 0.2;
constexpr double kFreshTreesShare = 0.2;
constexpr double kRoutePerturbationChance = 0.7;

/// Of the runs that are longer than `kShortestTeamRun`, this share works on a few robots at a time.
constexpr double kTeamChance = 0.6;
constexpr MoveCount kShortestTeamRun{0, 100};
/// A team gets this share of the moves that its size would earn it, so that more teams are tried.
constexpr double kTeamMoveShare = 0.5;
/// Each chain holds its own tours, of about 70 bytes a sub-cell. This bounds them all together.
constexpr double kMostSubcellsInChains = 6e6;

/// The share of the effort that is kept for straightening. It stops a little early, to report its last run.
constexpr double kStraighteningShare = 0.08;
/// Long runs leave few turns to remove.
constexpr double kRaggedStraighteningShare = 0.03;
constexpr double kStraighteningStopsAt = 0.95;
constexpr MoveCount kAllStraightening{0, 2000};
constexpr MoveCount kLongestStraighteningRun{0, 500};
constexpr double kLargestStraighteningRunShare = 0.4;

/// Turns are what counts. Time is cheap and needs no balancing, as long as the last robot is no later.
TourSchedule straighteningSchedule(const GridRoadmap& grid, double coverageTime, Random& random)
{
    constexpr Range kFirstTemperature{0.2, 0.6};
    return {.focus = focusOnFaults(grid),
            .temperature = {.first = random.logUniform(kFirstTemperature), .last = 0.1},
            .pricing = {.softness = 1e3, .basePrice = 0.1},
            .turnCost = 0.5,
            .slowestAllowed = coverageTime};
}

class Refinement {
public:
    Refinement(const GridProblem& problem, GridRoutes routes, const SearchSettings& settings,
               const Deadline& deadline, const std::function<void(const GridRoutes&)>& improved)
        : m_problem(problem), m_settings(settings), m_deadline(deadline), m_improved(improved),
          m_size(problem.roadmap().reachableCount()), m_varied(allowsVariety(problem)),
          m_best(std::move(routes)), m_pool(m_varied), m_random(settings.seed + 2),
          m_navigation(problem.roadmap(), deadline, std::max(settings.threads, kCountedChains))
    {
        m_pool.add({m_best, timesOf(m_best)});
    }

    /// Makes long runs until they stop gaining, and takes the moves for them out of the effort. Returns
    /// whether the routes have changed.
    bool makeLongRuns(Effort& effort, const FreshRoutes& freshRoutes)
    {
        bool changed = false;
        double lastSeconds = 0;
        for (int runs = 0, fruitless = 0;
             fruitless < kFruitlessLongRuns && !effort.isSpent() && !meetsTarget(); ++runs) {
            // A run that is much shorter than the last would not get as far.
            if (!effort.counted && effort.deadline.remaining() < lastSeconds / 2)
                break;
            const Stopwatch watch;
            Effort run = effort.atMost(kLongRun.on(m_size) * (effort.counted ? kCountedChains : threads()));
            effort.moves -= run.moves;
            const bool fresh = runs > 0 && m_varied && m_random.coinFlip();
            const GridRoutes start = fresh ? freshRoutes(run.take(kLongRunTreesShare), m_random) : m_best;
            const double before = coverageTime(m_best);
            annealSlowly(m_problem, start, run, threads(), m_navigation, m_random,
                         [&](const GridRoutes& found) { changed = offer(found) || changed; });
            fruitless = clearlyLess(coverageTime(m_best), before) ? 0 : fruitless + 1;
            lastSeconds = watch.seconds();
        }
        m_pool.add({m_best, timesOf(m_best)});
        return changed;
    }

    /// Makes the slowest robot faster. Returns whether the routes have changed.
    bool speedUp(const Effort& effort, const FreshRoutes& freshRoutes)
    {
        bool changed = false;
        // On ragged ground, paths around trees are too far from good ones for a short run to close the
        // gap.
        const bool restarts = m_varied && !m_problem.isRagged();
        runRounds(
            effort, {kFirstTourRun.on(m_size), kLongestTourRun.on(m_size), kLargestTourRunShare}, threads(),
            m_random,
            [&](Effort run, Random& random, int chain) {
                if (restarts && random.chance(kFreshTourChance)) {
                    GridRoutes fresh = freshRoutes(run.take(kFreshTreesShare), random);
                    return anneal(everyone(m_problem, std::move(fresh)), run, random, chain);
                }
                const GridRoutes& base = m_pool.pick(random).solution;
                if (m_problem.robotCount() > 2 && run.moves > kShortestTeamRun.on(m_size) &&
                    random.chance(kTeamChance))
                    return annealInTeams(base, run, random, chain);
                return anneal(perturbed(everyone(m_problem, base), random, chain), run, random, chain);
            },
            [&](GridRoutes found) {
                if (m_deadline.expired() && !isBetter(found, m_best))
                    return;
                GridRoutes crossed = bestOfBoth(m_problem, found, m_pool.best().solution);
                changed = offer(crossed) || changed;
                for (GridRoutes* routes : {&found, &crossed}) {
                    const std::vector<double> times = timesOf(*routes);
                    m_pool.add({std::move(*routes), times});
                }
            },
            [&] { return meetsTarget(); });
        return changed;
    }

    /// Removes turns without making the slowest robot any slower.
    void straighten(const Effort& effort)
    {
        runRounds(
            effort.atMost(kAllStraightening.on(m_size)),
            {kFirstTourRun.on(m_size), kLongestStraighteningRun.on(m_size), kLargestStraighteningRunShare},
            threads(), m_random,
            [&](const Effort& run, Random& random, int chain) {
                return annealWith(straighteningSchedule(m_problem.roadmap(), coverageTime(m_best), random),
                                  everyone(m_problem, m_best), run, 0, random, chain);
            },
            [&](const GridRoutes& found) { offer(found); }, [] { return false; });
    }

private:
    bool meetsTarget() const { return !clearlyLess(m_settings.target, coverageTime(m_best)); }

    int threads() const
    {
        return std::clamp(static_cast<int>(kMostSubcellsInChains / m_size), 1, m_settings.threads);
    }

    bool offer(const GridRoutes& routes)
    {
        if (!isBetter(routes, m_best))
            return false;
        m_best = routes;
        m_improved(m_best);
        return true;
    }

    Team perturbed(Team team, Random& random, int chain)
    {
        if (m_varied && random.chance(kRoutePerturbationChance))
            perturbRoutes(m_problem, team, m_navigation.router(chain), random);
        return team;
    }

    GridRoutes annealWith(const TourSchedule& schedule, const Team& team, const Effort& effort, double target,
                          Random& random, int chain)
    {
        Tours tours(m_problem.roadmap(), itinerariesOf(m_problem, team, random), m_navigation.legs(chain));
        const auto best = TourAnnealer(std::move(tours), team.pinned, m_problem.costs(), schedule, random)
                              .run(effort, target);
        return routesOf(m_problem, best, m_navigation.router(chain));
    }

    GridRoutes anneal(const Team& team, const Effort& effort, Random& random, int chain)
    {
        // A few robots that beat the target still help, by making room for their neighbours.
        const double target = sizeOf(team.robots) == m_problem.robotCount() ? m_settings.target : 0;
        const GridRoadmap& grid = m_problem.roadmap();
        return annealWith(randomGridSchedule(grid, heatForTurns(m_problem.costs(), grid), random), team,
                          effort, target, random, chain);
    }

    GridRoutes annealInTeams(GridRoutes routes, Effort effort, Random& random, int chain)
    {
        const int robots = m_problem.robotCount();
        for (double left = robots; left > 0 && !effort.isSpent();) {
            const Team team = neighbourhood(m_problem, routes, random);
            const int size = sizeOf(team.robots);
            GridRoutes found =
                anneal(perturbed(team, random, chain),
                       effort.take(std::min(1.0, kTeamMoveShare * size / left)), random, chain);

            if (!clearlyLess(coverageTime(team.routes), coverageTime(found)))
                for (int member = 0; member < sizeOf(found); ++member)
                    routes[team.robots[member]] = std::move(found[member]);
            left -= kTeamMoveShare * size;
        }
        return routes;
    }

    const GridProblem& m_problem;
    const SearchSettings& m_settings;
    Deadline m_deadline;
    const std::function<void(const GridRoutes&)>& m_improved;
    double m_size;
    bool m_varied;
    GridRoutes m_best;
    Pool<GridRoutes> m_pool;
    Random m_random;
    Navigation m_navigation;
};

} // namespace

void refine(const GridProblem& problem, GridRoutes routes, const FreshRoutes& freshRoutes,
            const SearchSettings& settings, Effort effort,
            const std::function<void(const GridRoutes&)>& improved)
{
    Refinement refinement(problem, std::move(routes), settings, effort.deadline, improved);
    const bool ragged =
        problem.isRagged() && problem.roadmap().reachableCount() >= kFewestSubcellsForLongRuns;
    Effort speeding = effort.take(1 - (ragged ? kRaggedStraighteningShare : kStraighteningShare));
    const bool changed = ragged && refinement.makeLongRuns(speeding, freshRoutes);
    if (refinement.speedUp(speeding, freshRoutes) || changed)
        refinement.straighten(effort.share(kStraighteningStopsAt));
}

} // namespace canopy
