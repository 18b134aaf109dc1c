#include "planner/solve/team_schedule.h"

#include "planner/model/sorties.h"
#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/site_schedule.h"
#include "planner/scheduling/yielding.h"
#include "planner/search/common/rounds.h"
#include "planner/search/team/dock_matching.h"
#include "planner/search/team/team_annealer.h"
#include "planner/solve/smaller_team.h"

#include <numeric>

namespace canopy {
namespace {

constexpr double kShareBeforeTeamSearch = 0.2;
constexpr double kShareBeforeQueueSearch = 0.35;
constexpr double kMatchingShare = 0.1;
/// The runs go on until this share of all the time that is left.
constexpr double kTeamSearchShare = 0.975;
/// Moves for each sweep in a thread's first run, in its longest, and in all of them.
constexpr double kFirstTeamRun = 400;
constexpr double kLongestTeamRun = 3000;
constexpr double kEnoughTeamMoves = 1e5;
constexpr double kLargestTeamRunShare = 0.25;
/// What a second of clash costs at the beginning of a run and at its end, in seconds of a slow robot's time.
/// It starts low, so that the cheapest ways out are taken first.
constexpr Range kFirstClashPrice{0.01, 0.06};
constexpr Range kLastClashPrice{0.5, 1.5};
/// The tours are good already, so runs begin cooler than usual by this factor.
constexpr double kTeamCooling = 0.7;
/// A vehicle that steers pays for each change with whole turns, so its runs are hotter and its clashes
/// dearer.
constexpr double kSteeredFirmness = 2.5;
/// Attempts at scheduling robot after robot: for multicopters, and where yielding has failed, which is slow.
constexpr int kFlightAttempts = 6;
constexpr int kAttemptsAfterYielding = 2;
/// Those are made only for sorties that promise to beat the best schedule by this share.
constexpr double kLeastPromisedGain = 0.03;
/// Orders in which robots that share a dock are started in turn.
constexpr int kQueueOrders = 3;
/// Sorties that promise no better than this factor of the best schedule are not scheduled.
constexpr double kHopelessPromise = 1.5;

/// Then each recharge holds up the whole team, so full sorties matter more than short borders.
bool queuesToRecharge(const Run& run)
{
    return run.problem().map().hasQueues() && (run.problem().features() & Batteries) != 0;
}

struct Scheduled {
    TeamSorties team;
    SiteRoutes routes{}; ///< None if they could not be scheduled.
};

class TeamSearch {
public:
    TeamSearch(SiteJob& job, SiteFleet& fleet)
        : m_job(job), m_run(job.run()), m_fleet(fleet),
          m_punctuality(m_run.options().punctualityFor(m_run.problem().map())),
          m_traces(std::max(m_run.searchSettings().threads, kCountedChains)),
          m_unscheduledTime(m_run.best()->coverageTime)
    {
    }

    void run(Effort effort)
    {
        const double spare = (1 - kFirstTrialShare) * m_run.options().timeLimit;
        if (!effort.counted)
            effort.deadline = m_run.deadline().share(kTeamSearchShare);
        m_start = {withSpareSorties(
            m_fleet, matchedToDocks(m_fleet, m_job.tours(), effort.share(kMatchingShare).deadline))};
        scheduleStart();
        // What follows the first part is time that another trial may need.
        search(effort.take(spare < kInfinity ? std::max(0.5, 1 - spare / m_run.deadline().remaining())
                                             : kFirstTrialShare));
        if (!effort.counted &&
            (m_best.routes.empty() || (isSearch(m_run.options().method) && promisingTeamSize(*m_run.best()))))
            return;
        search(effort);
    }

private:
    /// Gives the run a schedule early. Robots in a queue begin the search with its departures.
    void scheduleStart()
    {
        Scheduled found{m_start, schedule(m_start, false, m_random.next(), 0)};
        m_start.delays.resize(m_start.sorties.size());
        for (int robot = 0; robot < sizeOf(found.routes) && m_run.problem().map().hasQueues(); ++robot)
            if (const auto departures = departuresOf(found.routes[robot].trajectory); !departures.empty())
                m_start.delays[sortiesOf(m_start.sorties, robot).data() - m_start.sorties.data()] =
                    departures.front();
        found.team = m_start;
        collect(std::move(found));
    }

    void search(const Effort& effort)
    {
        const double sweeps = m_job.roadmap().vertexCount() / 2.0;
        runRounds(
            effort.atMost(kEnoughTeamMoves * sweeps),
            {kFirstTeamRun * sweeps, kLongestTeamRun * sweeps, kLargestTeamRunShare},
            m_run.searchSettings().threads, m_random,
            [&](const Effort& own, Random& random, int chain) {
                Scheduled found{annealed(own, random, chain)};
                if (found.team.promise <
                    (m_best.routes.empty() ? kInfinity : kHopelessPromise * coverageTime(m_best.routes)))
                    found.routes = schedule(found.team, !own.counted || chain == 0, random.next(), chain);
                return found;
            },
            [&](Scheduled found) { collect(std::move(found)); }, [] { return false; });
    }

    TeamSorties annealed(const Effort& effort, Random& random, int chain)
    {
        if (!m_traces[chain])
            m_traces[chain].emplace(m_job.roadmap(), distanceKept(m_run.problem().map()));
        m_traces[chain]->trim();
        const double firmness = m_run.problem().map().vehicle().steers() ? kSteeredFirmness : 1;
        TourSchedule schedule = m_fleet.randomSchedule(m_unscheduledTime, random);
        schedule.temperature = {firmness * kTeamCooling * schedule.temperature.first,
                                firmness * schedule.temperature.last};
        const Ramp prices{firmness * random.logUniform(kFirstClashPrice),
                          firmness * random.logUniform(kLastClashPrice)};
        const TeamSorties& start = !m_best.routes.empty() && random.coinFlip() ? m_best.team : m_start;
        return TeamAnnealer(m_fleet, start, chain, *m_traces[chain], m_punctuality, m_run.usesHeights())
            .run(schedule, prices, effort, random);
    }

    /// By robot and sortie: the departures that the search has put off, and else 0.
    static std::vector<std::vector<double>> wishesOf(const TeamSorties& team, const SiteRoutes& routes)
    {
        std::vector<std::vector<double>> wishes(routes.size());
        for (int sortie = 0; sortie < sizeOf(team.departures); ++sortie)
            if (std::vector<double>& own = wishes[team.sorties[sortie].robot];
                own.empty() || team.sorties[sortie].stops.size() > 1)
                own.push_back(team.delays[sortie] > 0 ? team.departures[sortie] : 0);
        // Tidying may have joined an empty first sortie to the next.
        for (int robot = 0; robot < sizeOf(routes); ++robot)
            if (sizeOf(wishes[robot]) != 1 + routes[robot].trajectory.count(Segment::Recharge))
                wishes[robot].clear();
        return wishes;
    }

    SiteRoutes schedule(const TeamSorties& team, bool mayBeSlow, std::uint64_t seed, int chain)
    {
        const Routes driven = m_fleet.drive(m_fleet.tidied(team.sorties), chain);
        if (m_fleet.excessOf(driven) > 0)
            return {};
        const auto& routes = std::get<SiteRoutes>(driven);
        const ScheduleLimits limits{m_run.usesHeights() ? kFlightAttempts : kAttemptsAfterYielding,
                                    m_run.deadline(), m_run.deadline(), m_punctuality,
                                    wishesOf(team, routes)};
        if (!m_run.usesHeights()) {
            SiteRoutes found =
                withYielding(m_run.problem(), routes, m_punctuality, limits.wishes, m_run.graceDeadline())
                    .value_or(SiteRoutes());
            std::vector<int> order(routes.size());
            std::iota(order.begin(), order.end(), 0);
            Random random(seed);
            for (int tried = 0; tried < kQueueOrders && m_run.problem().map().hasQueues();
                 ++tried, random.shuffle(order))
                if (auto inTurn = withStartsInTurn(m_run.problem(), routes, m_punctuality, order,
                                                   m_run.graceDeadline());
                    inTurn && isBetter(*inTurn, found))
                    found = std::move(*inTurn);
            const bool mayBeBest = m_best.routes.empty() ||
                                   team.promise < (1 - kLeastPromisedGain) * coverageTime(m_best.routes);
            if (!found.empty() || !mayBeSlow || !mayBeBest)
                return found;
        }
        return scheduleWithoutConflicts(m_run.problem(), m_run.readyToSchedule(routes), seed, limits)
            .value_or(SiteRoutes());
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
           (options.driftFor(map) > 0 || map.hasQueues() || map.usesHeights(options.timetable));
}

double borderFactorOf(const SiteRun& run)
{
    constexpr double kPerLaneInReach = 1.5;
    constexpr double kLargestFactor = 10;
    const Map& map = run.problem().map();
    const double lanes = (map.distanceApart() + map.vehicle().turnRadius) / map.toolWidth();
    return needsTeamSearch(run) && !queuesToRecharge(run)
               ? std::min(kLargestFactor, 1 + kPerLaneInReach * lanes)
               : 1;
}

double shareBeforeTeamSearch(const SiteRun& run)
{
    return !needsTeamSearch(run)   ? 1
           : queuesToRecharge(run) ? kShareBeforeQueueSearch
                                   : kShareBeforeTeamSearch;
}

void scheduleAsTeam(SiteJob& job, SiteFleet& fleet, Effort effort)
{
    job.run().startStage("scheduling");
    job.run().attempt([&] { TeamSearch(job, fleet).run(std::move(effort)); });
}

} // namespace canopy
