#include "planner/solve/mixed_team.h"

#include "planner/base/errors.h"
#include "planner/base/random.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/machines.h"
#include "planner/model/validation.h"
#include "planner/scheduling/site_schedule.h"
#include "planner/scheduling/yielding.h"
#include "planner/solve/machine_strips.h"
#include "planner/solve/progress.h"

#include <fmt/format.h>

#include <numeric>

namespace canopy {
namespace {

constexpr const char* kMixedStage = "machines";
/// Of the effort that is left, for each round. The first only show how long each team takes.
constexpr std::array kRoundShares{0.1, 0.15, 0.25, 0.45, 0.9};
constexpr double kLeastPartSeconds = 1e-3;
constexpr int kMixedOrdersTried = 4;
/// A round that covers one percent less must be this many percent faster.
constexpr double kPriceOfLostFloor = 8;

/// The robots of one machine.
struct Squad {
    std::vector<int> robots;
    Map map;
    double rate = 0;  ///< The square metres that they would cover in a second, on an endless lane.
    double share = 0; ///< Of the ground, in their strip.
    double time = 0;  ///< In the last round.
};

/// Robots of other machines may stand on their docks for long, so no route leads over those.
void keepOffOtherDocks(Squad& squad, const Map& whole)
{
    constexpr double kRoomAtOtherDock = 1.02;
    constexpr double kTolerance = 0.005;
    for (int other = 0; other < sizeOf(whole.robots); ++other) {
        for (const Position base : {whole.startOf(whole.robots[other]), whole.dockOf(whole.robots[other])}) {
            double apart = kRoomAtOtherDock * distanceKept(whole);
            for (const Robot& own : squad.map.robots)
                apart =
                    std::min({apart, distance(base, whole.startOf(own)), distance(base, whole.dockOf(own))});
            if (const double radius = apart - squad.map.keptRadius();
                radius > 0 && std::ranges::count(squad.robots, other) == 0)
                squad.map.addShapes({{whole.labelOf(other), Role::KeepOut,
                                      shapesRound({{base}}, radius, kTolerance * radius)}});
        }
    }
}

/// The widest first.
std::vector<Squad> squadsOf(const Problem& problem, const Options& options)
{
    const Map& map = problem.map();
    std::vector<Squad> squads;
    double total = 0;
    for (int machine = 0; machine < sizeOf(machinesOf(map)); ++machine) {
        const std::vector<int> robots = robotsOfMachine(map, machine);
        if (robots.empty())
            continue;
        Squad& squad = squads.emplace_back(Squad{robots, withOnly(map, robots)});
        for (const int robot : robots)
            squad.rate += squad.map.toolWidth() / problem.costs().pace(robot);
        total += squad.rate;
        if (options.collisionFree)
            keepOffOtherDocks(squad, map);
    }
    for (Squad& squad : squads)
        squad.share = squad.rate / total;
    std::ranges::stable_sort(squads, std::greater(), [](const Squad& squad) {
        return std::pair(squad.map.toolWidth(), squad.map.keptRadius());
    });
    return squads;
}

void evenOut(std::vector<Squad>& squads)
{
    double rate = 0;
    double work = 0;
    for (const Squad& squad : squads) {
        rate += squad.rate;
        work += squad.rate * squad.time;
    }
    double total = 0;
    for (Squad& squad : squads)
        total += squad.share =
            std::max(0.0, squad.share + (work > 0 ? (work / rate - squad.time) * squad.rate / work : 0));
    for (Squad& squad : squads)
        squad.share /= total;
}

class MixedSolve {
public:
    MixedSolve(const Problem& problem, const Options& options, Observer& observer,
               const std::stop_token& stop)
        : m_problem(problem), m_options(options), m_observer(observer), m_stop(stop),
          m_deadline(options.timeLimit, stop), m_squads(squadsOf(problem, options)),
          m_floor(std::make_shared<const Floor>(problem.map())),
          m_strips(m_squads.back().map, *m_floor, problem.map().dockOf(m_squads.back().map.robots.front()))
    {
    }

    Plan run()
    {
        m_observer.stageStarted(kMixedStage);
        for (double left = 1; const double share : kRoundShares) {
            try {
                keepIfBetter(planRound(share, share * std::exchange(left, left * (1 - share))));
            } catch (const NoPlanError&) {
                if (!m_best)
                    throw;
            }
            if (m_deadline.cancelled() || (m_deadline.expired() && (m_best || !m_options.waitsForFirstPlan)))
                break;
            evenOut(m_squads);
        }
        if (!m_best)
            throw NoScheduleError(
                "no collision-free plan was found for these machines: start them further apart, "
                "give each a dock of its own, or allow a smaller ⟨drift⟩");
        m_best->seconds = m_watch.seconds();
        return std::move(*m_best);
    }

private:
    Options optionsFor(const Squad& squad, double seconds, double shareOfAll) const
    {
        Options own = m_options;
        own.timeLimit = std::max(kLeastPartSeconds, seconds);
        own.waitsForFirstPlan = !m_best;
        if (own.iterations)
            own.iterations =
                std::max<std::int64_t>(1, std::llround(shareOfAll * static_cast<double>(*own.iterations)));
        if (m_problem.map().robots[squad.robots.front()].machine > 0 ||
            !squad.map.vehicle().has(&Vehicle::turnTime))
            own.turnTime.reset();
        own.earlierRoutes = nullptr;
        own.planToBeat = own.start = nullptr;
        return own;
    }

    Plan planRound(double shareOfTime, double shareOfAll)
    {
        const Deadline round = m_deadline.share(shareOfTime);
        auto map = std::make_shared<Map>(m_problem.map());
        Plan plan{map, SiteRoutes(map->robots.size()), nameOf(m_options.method), kMixedStage};
        plan.turnTime = m_options.turnTime.value_or(map->vehicle().turnTime);
        Shapes worked;
        double later = 1; // The share of the ground that is for those who come after.
        for (Squad& squad : m_squads) {
            const int squadsLeft = sizeOf(m_squads) - static_cast<int>(&squad - m_squads.data());
            later = squadsLeft > 1 ? later - squad.share : 0;
            Map part = squad.map;
            part.addShapes({{"others' ground", Role::Skip, uniteShapes(worked, m_strips.sideWith(later))}});
            Observer nobody;
            const Plan own =
                solve(Problem(std::move(part)),
                      optionsFor(squad, round.remaining() / squadsLeft, shareOfAll / sizeOf(m_squads)),
                      nobody, m_stop);
            for (int index = 0; const int robot : squad.robots) {
                // Robots that share a dock have been given places beside it.
                Robot& placed = map->robots[robot];
                const Robot& solved = own.map->robots[index];
                std::tie(placed.start, placed.dock, placed.parking, placed.charge, placed.rechargingUntil) =
                    std::tie(solved.start, solved.dock, solved.parking, solved.charge,
                             solved.rechargingUntil);
                std::get<SiteRoutes>(plan.routes)[robot] = own.siteRoutes()[index++];
            }
            squad.time = own.coverageTime;
            plan.lowerBound = std::max(plan.lowerBound, own.lowerBound);
            plan.isLayoutHurried = plan.isLayoutHurried || own.isLayoutHurried;
            plan.error = plan.error.empty() ? own.error : plan.error;
            if (squadsLeft > 1)
                worked = uniteShapes(worked, groundWorked(squad.map, own.trajectories()));
        }
        return plan;
    }

    /// With waits alone, since the machines could not follow each other's detours.
    SiteRoutes scheduled(const Plan& plan)
    {
        const Problem team(*plan.map);
        const Punctuality punctuality = m_options.punctualityFor(*plan.map);
        const Deadline deadline = m_best ? m_deadline : Deadline(kInfinity, m_stop);
        SiteRoutes best =
            withYielding(team, plan.siteRoutes(), punctuality, {}, deadline).value_or(SiteRoutes());
        std::vector<int> order(plan.robotCount());
        std::iota(order.begin(), order.end(), 0);
        for (int tried = 0; tried < kMixedOrdersTried && best.empty(); ++tried, m_random.shuffle(order))
            best = withStartsInTurn(team, plan.siteRoutes(), punctuality, order, deadline)
                       .value_or(SiteRoutes());
        return best;
    }

    void keepIfBetter(Plan plan)
    {
        if (m_options.collisionFree) {
            plan.routes = scheduled(plan);
            if (plan.robotCount() == 0)
                return;
            plan.claimSchedule(m_options.punctualityFor(*plan.map));
        }
        plan.coverageTime = coverageTime(plan.routes);
        plan.floor = m_floor;
        plan.map->kind().stateCoverage(plan);
        if (const Fault fault = findFault(plan))
            throw std::logic_error("the machines' routes make an invalid plan: " + fault->text);
        const auto costOf = [](const Plan& each) {
            return each.coverageTime * (1 + kPriceOfLostFloor * (100 - each.floorCovered) / 100);
        };
        if (m_best && !clearlyLess(costOf(plan), costOf(*m_best)))
            return;
        plan.seconds = m_watch.seconds();
        plan.improvements = m_best ? m_best->improvements : std::vector<Improvement>();
        plan.improvements.push_back({plan.seconds, plan.coverageTime, kMixedStage});
        m_best = std::move(plan);
        m_observer.planImproved(std::make_shared<const Plan>(*m_best));
    }

    const Problem& m_problem;
    const Options& m_options;
    Observer& m_observer;
    const std::stop_token& m_stop;
    Stopwatch m_watch;
    Deadline m_deadline;
    std::vector<Squad> m_squads;
    std::shared_ptr<const Floor> m_floor;
    MachineStrips m_strips;
    Random m_random{m_options.seed};
    std::optional<Plan> m_best;
};

} // namespace

Plan solveMixedTeam(const Problem& problem, const Options& options, Observer& observer,
                    const std::stop_token& stop)
{
    const Map& map = problem.map();
    if (map.usesHeights(options.punctualityFor(map).timetable))
        throw InputError("in a ⟨timetable⟩ all multicopters must be alike; different ones can be "
                         "⟨collision-free⟩ without it");
    for (int robot = 0; options.collisionFree && robot < problem.robotCount(); ++robot)
        for (int other = 0; other < robot; ++other)
            if (map.robots[robot].machine != map.robots[other].machine &&
                clearlyLess(std::min(distance(map.startOf(map.robots[robot]), map.startOf(map.robots[other])),
                                     distance(map.dockOf(map.robots[robot]), map.dockOf(map.robots[other]))),
                            map.distanceApart()))
                throw InputError(fmt::format("robots {} and {} are different machines, and need starts and "
                                             "docks {:.3g} m apart to be collision-free",
                                             other, robot, map.distanceApart()));
    return MixedSolve(problem, options, observer, stop).run();
}

} // namespace canopy
