#include "planner/solve/team_schedule.h"

#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/site_schedule.h"
#include "planner/scheduling/yielding.h"
#include "planner/search/common/rounds.h"
#include "planner/search/team/team_annealer.h"
#include "planner/search/team/tune.h"
#include "planner/solve/smaller_team.h"

namespace canopy {
namespace {

const double kShareBeforeTeamSearch = tune("BEFORE", 0.25);
/// Moves for each sweep in a thread's first run, in its longest, and in all of them.
const double kFirstTeamRun = tune("FIRST", 100);
const double kLongestTeamRun = tune("LONGEST", 3000);
constexpr double kEnoughTeamMoves = 1e5;
const double kLargestTeamRunShare = tune("RUNSHARE", 0.25);
/// What a second of clash costs at the beginning of a run and at its end, in seconds of a slow robot's time.
const Range kFirstClashPrice{tune("P0", 0.1), tune("P1", 1)};
const Range kLastClashPrice{tune("Q0", 1.5), tune("Q1", 4)};
/// Once there is a schedule, the runs go on until this share of all the time that is left.
constexpr double kTeamSearchShare = 0.94;
const int kAttemptsAfterRun = tune("ATT", 2);
constexpr double kMatchingShare = 0.1;
constexpr int kAttemptsAtEnd = 40;
/// Sorties that promise no better than this factor of the best schedule are not scheduled.
constexpr double kHopelessPromise = 1.5;

struct Scheduled {
    TeamSorties team;
    SiteRoutes routes{}; ///< None if they could not be scheduled.
};

class TeamSearch {
public:
    TeamSearch(SiteJob& job, SiteFleet& fleet)
        : m_job(job), m_run(job.run()), m_fleet(fleet),
          m_punctuality(m_run.options().punctualityFor(m_run.problem().map())),
          m_traces(std::max(m_run.searchSettings().threads, kCountedChains)), m_start{withSpareSorties(
                                                                                  fleet, job.tours())},
          m_unscheduledTime(m_run.best()->coverageTime)
    {
    }

    void run(Effort effort)
    {
        const double spare = (1 - kFirstTrialShare) * m_run.options().timeLimit;
        if (!effort.counted)
            effort.deadline = m_run.deadline().share(kTeamSearchShare);
        matchGroundsToDocks(effort.share(kMatchingShare).deadline);
        // What follows the first part is time that another trial may need.
        search(effort.take(spare < kInfinity ? std::max(0.5, 1 - spare / m_run.deadline().remaining())
                                             : kFirstTrialShare));
        if (!effort.counted &&
            (m_best.routes.empty() || (isSearch(m_run.options().method) && promisingTeamSize(*m_run.best()))))
            return;
        search(effort);
        if (!m_best.routes.empty() && !m_run.deadline().expired())
            collect({m_best.team, schedule(m_best.team, true, m_random.next(), 0)});
    }

private:
    void search(const Effort& effort)
    {
        const double sweeps = m_job.roadmap().vertexCount() / 2.0;
        runRounds(
            effort.atMost(kEnoughTeamMoves * sweeps),
            {kFirstTeamRun * sweeps, kLongestTeamRun * sweeps, kLargestTeamRunShare},
            m_run.searchSettings().threads, m_random,
            [&](const Effort& own, Random& random, int chain) {
                Scheduled found{annealed(own, random, chain)};
                if (m_best.routes.empty() ||
                    found.team.promise < kHopelessPromise * coverageTime(m_best.routes))
                    found.routes = schedule(found.team, false, random.next(), chain);
                if (tune("LOG", 0) > 0)
                    fprintf(stderr, "left %.1f %.0fk promise %.0f clash %.1f exact %.0f\n",
                            m_run.deadline().remaining(), own.moves / 1000, found.team.promise,
                            found.team.clash, coverageTime(found.routes));
                return found;
            },
            [&](Scheduled found) { collect(std::move(found)); }, [] { return false; });
    }

    TeamAnnealer annealerOf(const TeamSorties& start, int chain)
    {
        if (!m_traces[chain])
            m_traces[chain].emplace(m_job.roadmap(), distanceKept(m_run.problem().map()));
        m_traces[chain]->trim();
        return {m_fleet, start, chain, *m_traces[chain], m_punctuality, m_run.usesHeights()};
    }

    /// Two robots trade all their work.
    TeamSorties swapped(const TeamSorties& team, int one, int other) const
    {
        Sorties sorties = m_fleet.tidied(team.sorties);
        for (Itinerary& sortie : sorties) {
            sortie.robot = sortie.robot == one ? other : sortie.robot == other ? one : sortie.robot;
            sortie.stops.front() = SiteRoadmap::startOf(sortie.robot);
        }
        return {withSpareSorties(m_fleet, m_fleet.tidied(std::move(sorties)))};
    }

    void matchGroundsToDocks(const Deadline& deadline)
    {
        const auto promiseOf = [&](const TeamSorties& team) {
            return annealerOf(team, 0).presentTeam().promise;
        };
        double promise = promiseOf(m_start);
        for (bool improved = tune("MATCH", 1) > 0; std::exchange(improved, false);) {
            for (int one = 0; one < m_run.problem().robotCount(); ++one) {
                for (int other = 0; other < one && !deadline.expired(); ++other) {
                    if (!m_fleet.areJoined(SiteRoadmap::startOf(one), SiteRoadmap::startOf(other)))
                        continue;
                    TeamSorties tried = swapped(m_start, one, other);
                    if (const double own = promiseOf(tried); clearlyLess(own, promise)) {
                        if (tune("LOG", 0) > 0)
                            fprintf(stderr, "left %.2f swap %d %d %.0f -> %.0f\n",
                                    m_run.deadline().remaining(), one, other, promise, own);
                        promise = own;
                        m_start = std::move(tried);
                        improved = true;
                    }
                }
            }
        }
    }

    TeamSorties annealed(const Effort& effort, Random& random, int chain)
    {
        const TeamSorties& start = !m_best.routes.empty() && random.coinFlip() ? m_best.team : m_start;
        TourSchedule schedule = m_fleet.randomSchedule(m_unscheduledTime, random);
        schedule.temperature.first *= tune("HEAT", 1);
        schedule.temperature.last *= tune("HEATL", 1);
        if (tune("NOTERR", 0) > 0)
            schedule.neighbours = nullptr;
        const Ramp prices{random.logUniform(kFirstClashPrice), random.logUniform(kLastClashPrice)};
        return annealerOf(start, chain).run(schedule, prices, effort, random);
    }

    SiteRoutes schedule(const TeamSorties& team, bool isThorough, std::uint64_t seed, int chain)
    {
        if (team.promise == kInfinity)
            return {};
        const Routes driven = m_fleet.drive(m_fleet.tidied(team.sorties), chain);
        if (m_fleet.excessOf(driven) > 0)
            return {};
        const SiteRoutes& routes = std::get<SiteRoutes>(driven);
        ScheduleLimits limits{isThorough ? kAttemptsAtEnd : kAttemptsAfterRun, m_run.deadline(),
                              m_run.deadline(), m_punctuality};
        limits.wishes.resize(routes.size());
        for (int sortie = 0; sortie < sizeOf(team.sorties); ++sortie)
            if (std::vector<double>& wishes = limits.wishes[team.sorties[sortie].robot];
                wishes.empty() || team.sorties[sortie].stops.size() > 1)
                wishes.push_back(team.delays[sortie] > 0 ? team.departures[sortie] : 0);
        // Tidying may have joined an empty first sortie to the next.
        for (int robot = 0; robot < sizeOf(routes); ++robot)
            if (sizeOf(limits.wishes[robot]) != 1 + routes[robot].trajectory.count(Segment::Recharge))
                limits.wishes[robot].clear();
        SiteRoutes found;
        if (!m_run.usesHeights())
            found = withYielding(m_run.problem(), routes, m_punctuality, limits.wishes, m_run.lastCall())
                        .value_or(SiteRoutes());
        if (tune("LOG", 0) > 2)
            fprintf(stderr, "left 0 yield %.0f\n", coverageTime(found));
        if (!isThorough && !m_run.usesHeights() &&
            !(found.empty() && (m_best.routes.empty() || team.promise < coverageTime(m_best.routes))))
            return found;
        const SiteRoutes other =
            scheduleWithoutConflicts(m_run.problem(), m_run.readyToSchedule(routes), seed, limits)
                .value_or(SiteRoutes());
        return isBetter(other, found) ? other : found;
    }

    void collect(Scheduled found)
    {
        if (found.team.promise < m_start.promise)
            m_start = found.team;
        if (!isBetter(found.routes, m_best.routes))
            return;
        m_best = std::move(found);
        m_job.adopt(m_best.routes, m_fleet.tidied(m_best.team.sorties));
    }

    SiteJob& m_job;
    SiteRun& m_run;
    SiteFleet& m_fleet;
    Punctuality m_punctuality;
    std::vector<std::optional<LegTraces>> m_traces; ///< By chain.
    TeamSorties m_start;                            ///< Those with the best promise.
    Scheduled m_best;
    double m_unscheduledTime;
    Random m_random{m_run.options().seed};
};

} // namespace

bool needsTeamSearch(const Map& map, const Options& options)
{
    return options.collisionFree && map.isSite() && map.robots.size() > 1 &&
           (options.driftFor(map) > 0 || map.hasQueues() || (options.timetable && map.vehicle().flies()));
}

double shareBeforeTeamSearch(const SiteRun& run)
{
    return needsTeamSearch(run) ? kShareBeforeTeamSearch : 1;
}

void scheduleAsTeam(SiteJob& job, SiteFleet& fleet, Effort effort)
{
    job.run().startStage("scheduling");
    job.run().attempt([&] { TeamSearch(job, fleet).run(std::move(effort)); });
}

} // namespace canopy
