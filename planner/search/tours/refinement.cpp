#include "planner/search/tours/refinement.h"

#include "planner/search/common/pool.h"
#include "planner/search/tours/itineraries.h"
#include "planner/search/tours/route_perturbation.h"
#include "planner/search/tours/tour_annealer.h"

namespace canopy {
namespace {

/// Many short runs find more than a few long ones.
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
constexpr double kStraighteningStopsAt = 0.95;
constexpr MoveCount kAllStraightening{0, 2000};
constexpr MoveCount kLongestStraighteningRun{0, 500};
constexpr double kLargestStraighteningRunShare = 0.4;

/// `turnSteps` is the time of a quarter turn, in steps.
TourSchedule randomTourSchedule(double turnSteps, Random& random)
{
    constexpr Range kFirstTemperature{0.25, 0.7};
    constexpr Range kLastTemperature{0.12, 0.2};
    constexpr Range kSoftness{4, 40};
    constexpr Range kBasePrice{0.1, 0.4};
    constexpr Range kAdaptation{10, 80};
    constexpr Range kTurnCost{0.15, 0.3};
    // Where turns take time, moves differ more in cost, so runs are hotter and softer.
    constexpr double kHeatPerTurnStep = 0.7;
    const double scale = 1 + kHeatPerTurnStep * turnSteps;
    TourSchedule schedule;
    schedule.temperature = {scale * random.logUniform(kFirstTemperature),
                            scale * random.logUniform(kLastTemperature)};
    schedule.pricing = {scale * random.logUniform(kSoftness), random.logUniform(kBasePrice),
                        random.logUniform(kAdaptation)};
    schedule.turnCost = random.logUniform(kTurnCost);
    return schedule;
}

/// Turns are what counts. Time is cheap and needs no balancing, as long as the last robot is no later.
TourSchedule straighteningSchedule(double coverageTime, Random& random)
{
    constexpr Range kFirstTemperature{0.2, 0.6};
    return {.temperature = {.first = random.logUniform(kFirstTemperature), .last = 0.1},
            .pricing = {.softness = 1e3, .basePrice = 0.1},
            .turnCost = 0.5,
            .slowestAllowed = coverageTime};
}

class Refinement {
public:
    Refinement(const Problem& problem, Routes routes, const SearchSettings& settings,
               const Deadline& deadline, const std::function<void(const Routes&)>& improved)
        : m_problem(problem), m_settings(settings), m_deadline(deadline), m_improved(improved),
          m_size(problem.roadmap().reachableCount()), m_varied(allowsVariety(problem)),
          m_best(std::move(routes)), m_pool(m_varied), m_random(settings.seed + 2),
          m_navigation(std::max(settings.threads, kCountedChains))
    {
        m_pool.add({m_best, timesOf(m_best)});
    }

    /// Makes the slowest robot faster. Returns whether the routes have changed.
    bool speedUp(const Effort& effort, const std::function<Routes(const Effort&, Random&)>& freshRoutes)
    {
        bool changed = false;
        // In partly blocked cells, paths around trees are too far from good ones for a short run to close the
        // gap.
        const bool restarts = m_varied && !m_problem.hasPartialCells();
        runRounds(
            effort, {kFirstTourRun.on(m_size), kLongestTourRun.on(m_size), kLargestTourRunShare}, threads(),
            m_random,
            [&](Effort run, Random& random, int chain) {
                if (restarts && random.chance(kFreshTourChance)) {
                    Routes fresh = freshRoutes(run.take(kFreshTreesShare), random);
                    return anneal(everyone(m_problem, std::move(fresh)), run, random, chain);
                }
                const Routes& base = m_pool.pick(random).solution;
                if (m_problem.robotCount() > 2 && run.moves > kShortestTeamRun.on(m_size) &&
                    random.chance(kTeamChance))
                    return annealInTeams(base, run, random, chain);
                return anneal(perturbed(everyone(m_problem, base), random, chain), run, random, chain);
            },
            [&](Routes found) {
                if (m_deadline.expired() && !isBetter(found, m_best))
                    return;
                Routes crossed = bestOfBoth(m_problem, found, m_pool.best().solution);
                changed = offer(crossed) || changed;
                for (Routes* routes : {&found, &crossed}) {
                    const std::vector<double> times = timesOf(*routes);
                    m_pool.add({std::move(*routes), times});
                }
            },
            [&] { return !clearlyLess(m_settings.target, coverageTime(m_best)); });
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
                return annealWith(straighteningSchedule(coverageTime(m_best), random),
                                  everyone(m_problem, m_best), run, 0, random, chain);
            },
            [&](const Routes& found) { offer(found); }, [] { return false; });
    }

private:
    int threads() const
    {
        return std::clamp(static_cast<int>(kMostSubcellsInChains / m_size), 1, m_settings.threads);
    }

    /// What each chain keeps from run to run.
    struct Navigation {
        Navigation(const Roadmap& roadmap, const Deadline& deadline)
            : router(roadmap, deadline), legs(roadmap, router)
        {
        }

        Router router;
        LegCache legs;
    };

    Navigation& navigation(int chain)
    {
        return m_navigation[chain] ? *m_navigation[chain]
                                   : m_navigation[chain].emplace(m_problem.roadmap(), m_deadline);
    }

    bool offer(const Routes& routes)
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
            perturbRoutes(m_problem, team, navigation(chain).router, random);
        return team;
    }

    Routes annealWith(const TourSchedule& schedule, const Team& team, const Effort& effort, double target,
                      Random& random, int chain)
    {
        Tours tours(m_problem.roadmap(), itinerariesOf(m_problem, team, random), navigation(chain).legs);
        const auto best = TourAnnealer(std::move(tours), team.pinned, m_problem.costs(), schedule, random)
                              .run(effort, target);
        return routesOf(m_problem, best, navigation(chain).router);
    }

    Routes anneal(const Team& team, const Effort& effort, Random& random, int chain)
    {
        const CostModel& costs = m_problem.costs();
        const double turnSteps = costs.turnTime() / (costs.typicalPace() * m_problem.roadmap().meanWeight());
        // A few robots that beat the target still help, by making room for their neighbours.
        const double target = sizeOf(team.robots) == m_problem.robotCount() ? m_settings.target : 0;
        return annealWith(randomTourSchedule(turnSteps, random), team, effort, target, random, chain);
    }

    Routes annealInTeams(Routes routes, Effort effort, Random& random, int chain)
    {
        const int robots = m_problem.robotCount();
        for (double left = robots; left > 0 && !effort.isSpent();) {
            const Team team = neighbourhood(m_problem, routes, random);
            const int size = sizeOf(team.robots);
            Routes found = anneal(perturbed(team, random, chain),
                                  effort.take(std::min(1.0, kTeamMoveShare * size / left)), random, chain);

            if (!clearlyLess(coverageTime(team.routes), coverageTime(found)))
                for (int member = 0; member < sizeOf(found); ++member)
                    routes[team.robots[member]] = std::move(found[member]);
            left -= kTeamMoveShare * size;
        }
        return routes;
    }

    const Problem& m_problem;
    const SearchSettings& m_settings;
    Deadline m_deadline;
    const std::function<void(const Routes&)>& m_improved;
    double m_size;
    bool m_varied;
    Routes m_best;
    Pool<Routes> m_pool;
    Random m_random;
    std::vector<std::optional<Navigation>> m_navigation;
};

} // namespace

void refine(const Problem& problem, Routes routes,
            const std::function<Routes(const Effort&, Random&)>& freshRoutes, const SearchSettings& settings,
            Effort effort, const std::function<void(const Routes&)>& improved)
{
    Refinement refinement(problem, std::move(routes), settings, effort.deadline, improved);
    if (refinement.speedUp(effort.take(1 - kStraighteningShare), freshRoutes))
        refinement.straighten(effort.share(kStraighteningStopsAt));
}

} // namespace canopy
