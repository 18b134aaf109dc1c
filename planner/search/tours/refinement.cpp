#include "planner/search/tours/refinement.h"

#include "planner/search/common/pool.h"
#include "planner/search/tours/route_perturbation.h"
#include "planner/search/tours/tour_annealer.h"

namespace canopy {
namespace {

constexpr double kStraighteningShare = 0.08;
/// In moves per sub-cell. Many short runs find more than a few long ones; the first, shortest ones take
/// everyone.
constexpr double kLongestTourRun = 250;
constexpr double kShortestTeamRun = 100;

constexpr double kFreshTourChance = 0.2;
constexpr double kTeamChance = 0.6;
constexpr double kTourReliefChance = 0.7;
/// A team gets half of the moves that its size would earn it, so that twice as many are tried.
constexpr double kTeamThrift = 0.5;
/// Each chain holds its own tours, of about 70 bytes a sub-cell. This bounds them all together.
constexpr double kMostSubcellsInChains = 6e6;

/// `turnSteps` is the turn time in steps. Moves then differ more in cost, so the runs are hotter and softer.
TourSchedule randomTourSchedule(double turnSteps, Random& random)
{
    const double scale = 1 + 0.7 * turnSteps;
    TourSchedule schedule;
    schedule.temperature = {scale * random.logUniform(0.25, 0.7), scale * random.logUniform(0.12, 0.2)};
    schedule.pricing = {scale * random.logUniform(4, 40), random.logUniform(0.1, 0.4),
                        random.logUniform(10, 80)};
    schedule.turnCost = random.logUniform(0.15, 0.3);
    return schedule;
}

class Refinement {
public:
    Refinement(const Problem& problem, Routes routes, const SearchSettings& settings,
               const Deadline& deadline, const std::function<void(const Routes&)>& improved)
        : m_problem(problem), m_settings(settings), m_deadline(deadline), m_improved(improved),
          m_size(problem.roadmap().reachableCount()), m_varied(allowsVariety(problem)),
          m_best(std::move(routes)), m_pool(m_varied), m_random(settings.seed + 2),
          m_caches(std::max(settings.threads, kCountedChains))
    {
        m_pool.add({m_best, timesOf(m_best)});
    }

    /// Returns whether the routes have changed.
    bool hasten(const Effort& effort, const std::function<Routes(const Effort&, Random&)>& afresh)
    {
        bool changed = false;
        // In partly blocked cells, paths around trees are too far from good ones for a short run to close the
        // gap.
        const bool restarts = m_varied && !m_problem.hasPartialCells();
        runRounds(
            effort, {1e4 + 20 * m_size, kLongestTourRun * m_size, 0.25}, threads(), m_random,
            [&](Effort run, Random& random, int chain) {
                if (restarts && random.chance(kFreshTourChance)) {
                    Routes fresh = afresh(run.take(0.2), random);
                    return anneal(everyone(m_problem, std::move(fresh)), run, random, chain);
                }
                const Routes& base = m_pool.pick(random).solution;
                if (m_problem.robotCount() > 2 && run.moves > kShortestTeamRun * m_size &&
                    random.chance(kTeamChance))
                    return annealInTeams(base, run, random, chain);
                return anneal(shaken(everyone(m_problem, base), random, chain), run, random, chain);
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

    void straighten(const Effort& effort)
    {
        runRounds(
            effort.atMost(2000 * m_size), {1e4 + 20 * m_size, 500 * m_size, 0.4}, threads(), m_random,
            [&](const Effort& run, Random& random, int chain) {
                const TourSchedule schedule{.temperature = {random.logUniform(0.2, 0.6), 0.1},
                                            .pricing = {.softness = 1e3, .basePrice = 0.1},
                                            .turnCost = 0.5,
                                            .neverSlower = true};
                return TourAnnealer(m_problem, everyone(m_problem, m_best), m_settings.turnTime, schedule,
                                    legs(chain), random)
                    .run(run, 0);
            },
            [&](const Routes& found) { offer(found); }, [] { return false; });
    }

private:
    int threads() const
    {
        return std::clamp(static_cast<int>(kMostSubcellsInChains / m_size), 1, m_settings.threads);
    }

    LegCache& legs(int chain)
    {
        return m_caches[chain] ? *m_caches[chain] : m_caches[chain].emplace(m_problem.roadmap(), m_deadline);
    }

    bool offer(const Routes& routes)
    {
        if (!isBetter(routes, m_best))
            return false;
        m_best = routes;
        m_improved(m_best);
        return true;
    }

    Team shaken(Team team, Random& random, int chain)
    {
        if (m_varied && random.chance(kTourReliefChance))
            perturbRoutes(m_problem.terrain(), team, legs(chain).router(), random);
        return team;
    }

    Routes anneal(const Team& team, const Effort& effort, Random& random, int chain)
    {
        const TourSchedule schedule =
            randomTourSchedule(m_settings.turnTime / m_problem.roadmap().meanWeight(), random);
        return TourAnnealer(m_problem, team, m_settings.turnTime, schedule, legs(chain), random)
            .run(effort, sizeOf(team.robots) == m_problem.robotCount() ? m_settings.target : 0);
    }

    Routes annealInTeams(Routes routes, Effort effort, Random& random, int chain)
    {
        const int robots = m_problem.robotCount();
        for (double left = robots; left > 0 && !effort.isSpent();) {
            const Team team = neighbourhood(m_problem, routes, random);
            const int size = sizeOf(team.robots);
            Routes found = anneal(shaken(team, random, chain),
                                  effort.take(std::min(1.0, kTeamThrift * size / left)), random, chain);

            if (!clearlyLess(coverageTime(team.routes), coverageTime(found)))
                for (int member = 0; member < sizeOf(found); ++member)
                    routes[team.robots[member]] = std::move(found[member]);
            left -= kTeamThrift * size;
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
    std::vector<std::optional<LegCache>> m_caches; ///< One for each chain.
};

} // namespace

void refine(const Problem& problem, Routes routes,
            const std::function<Routes(const Effort&, Random&)>& afresh, const SearchSettings& settings,
            Effort effort, const std::function<void(const Routes&)>& improved)
{
    Refinement refinement(problem, std::move(routes), settings, effort.deadline, improved);
    if (refinement.hasten(effort.take(1 - kStraighteningShare), afresh))
        refinement.straighten(effort.share(0.95));
}

} // namespace canopy
