#include "planner/solve/smaller_team.h"

#include "planner/base/deadline.h"
#include "planner/base/errors.h"
#include "planner/model/map_kind.h"
#include "planner/model/measures.h"
#include "planner/model/site/floor.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/validation.h"
#include "planner/solve/trials.h"

#include <fmt/format.h>

#include <numeric>

namespace canopy {
namespace {

/// Tells of the stages of a second trial, but not of its plans, which are for another map.
class StagesOnly : public Observer {
public:
    explicit StagesOnly(Observer& observer) : m_observer(observer) {}
    void stageStarted(const std::string& /*stage*/) override
    {
        if (!std::exchange(m_hasTold, true))
            m_observer.stageStarted("smaller-team");
    }

private:
    Observer& m_observer;
    bool m_hasTold = false;
};

/// About the least time in which fewer robots can take their turns on a shared dock. Each robot that stays
/// parked costs a recharge more, since it would have set out charged.
double queueTime(const Plan& plan, int parked)
{
    const Map& map = *plan.map;
    if (!std::ranges::all_of(map.robots, [&](const Robot& robot) {
            return robot.parking && robot.endurance < kInfinity && robot.dock == map.robots.front().dock;
        }))
        return 0;
    const Robot& robot = map.robots.front();
    const int recharges = rechargesOf(plan);
    return recharges == 0 ? 0
                          : robot.endurance + (recharges + parked) * (robot.timeOnDock() +
                                                                      2 * plan.drift / 100 * robot.endurance);
}

/// By robot. The slowest are parked first, and of equals the last. One that must get to a dock is not.
std::vector<bool> robotsToPark(const Problem& problem, int count)
{
    const Map& map = problem.map();
    std::vector<int> order(map.robots.size());
    std::iota(order.rbegin(), order.rend(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int robot) { return problem.costs().pace(robot); });
    std::vector<bool> isParked(order.size());
    for (const int robot : order) {
        const Robot& settings = map.robots[robot];
        const bool mayStay = !startsInTheAir(map, robot) &&
                             (!settings.returns || map.endOf(settings) == map.startOf(settings));
        isParked[robot] = mayStay && count-- > 0;
    }
    return isParked;
}

/// The job for the other robots alone.
Map withoutParked(const Map& whole, const std::vector<bool>& isParked, bool areObstacles)
{
    Map map = whole;
    map.robots.clear();
    for (int robot = 0; robot < sizeOf(isParked); ++robot) {
        if (!isParked[robot])
            map.robots.push_back(whole.robots[robot]);
        else if (areObstacles)
            map.kind().addStandingRobot(map, whole.startOf(whole.robots[robot]),
                                        fmt::format("robot {}", robot));
    }
    return map;
}

/// A smaller team's plan as one for the whole map. Nothing if the parked robots cut ground off.
std::optional<Plan> withParked(Plan plan, const Map& whole, const std::vector<bool>& isParked,
                               const Options& options, std::shared_ptr<const Floor> floor)
{
    auto map = std::make_shared<Map>(whole);
    const CostModel costs(*map, plan.turnTime);
    for (int robot = 0, working = 0; robot < sizeOf(isParked); ++robot) {
        const Position start = whole.startOf(whole.robots[robot]);
        if (!isParked[robot])
            map->robots[robot] = plan.map->robots[working++];
        else if (auto* routes = std::get_if<SiteRoutes>(&plan.routes))
            routes->insert(routes->begin() + robot, SiteRoute(Trajectory(start)));
        else if (auto* paths = std::get_if<GridRoutes>(&plan.routes))
            paths->insert(paths->begin() + robot, costs.timed(robot, {{whole.subcellAt(start)}}));
        if (isParked[robot] && !plan.grounds.empty())
            plan.grounds.emplace(plan.grounds.begin() + robot);
    }
    plan.map = map;
    plan.coverageTime = coverageTime(plan.routes);
    plan.lowerBound = 0;
    plan.claimSchedule(options.punctualityFor(whole));
    if (plan.floor) {
        const double coverable = plan.floor->area(FloorKind::Coverable);
        plan.floor = floor ? std::move(floor) : std::make_shared<const Floor>(whole);
        whole.kind().stateCoverage(plan);
        const double underEach = std::pow(2 * (whole.distanceApart() + whole.vehicle().turnRadius), 2);
        if (coverable + underEach * static_cast<double>(std::ranges::count(isParked, true)) <
            plan.floor->area(FloorKind::Coverable))
            return std::nullopt;
    }
    return plan.error.empty() && !findFault(plan) ? std::optional(std::move(plan)) : std::nullopt;
}

/// Parked robots leave the ground round them out, so a smaller team must gain more time than it loses floor.
bool isFasterOnAsMuchGround(const Plan& fewer, const Plan& whole)
{
    constexpr double kSmallLoss = 2; // Percent of the floor.
    constexpr double kPriceOfLargeLoss = 8;
    const double lost = std::max(0.0, whole.floorCovered - fewer.floorCovered);
    const double leastGain = lost <= kSmallLoss ? lost : kPriceOfLargeLoss * lost;
    return clearlyLess(fewer.coverageTime, whole.coverageTime * (1 - leastGain / 100));
}

void keepIfFaster(std::optional<Plan> fewer, double seconds, std::optional<Plan>& best)
{
    if (!fewer || (best && !isFasterOnAsMuchGround(*fewer, *best)))
        return;
    fewer->stage = "smaller-team";
    fewer->improvements = best ? best->improvements : std::vector<Improvement>();
    fewer->improvements.push_back({seconds, fewer->coverageTime, fewer->stage});
    fewer->lowerBound = best && best->lowerBound <= fewer->coverageTime ? best->lowerBound : 0;
    best = std::move(fewer);
}

} // namespace

std::optional<int> promisingTeamSize(const Plan& scheduled)
{
    constexpr double kLeastGain = 0.02;
    const int robots = scheduled.robotCount();
    const double unscheduled = scheduled.timeBeforeScheduling();
    std::optional<int> best;
    double least = (1 - kLeastGain) * scheduled.coverageTime;
    for (int size = robots - 1; size > 0 && unscheduled > 0; --size) {
        // Fewer robots each have more work. What they lose to each other falls with the number of their
        // pairs.
        const double work = std::max(unscheduled, (unscheduled + scheduled.lowerBound) / 2 * robots / size);
        const double loss =
            (scheduled.coverageTime / unscheduled - 1) * std::pow((size - 1.0) / (robots - 1), 2);
        if (const double time = std::max(work * (1 + loss), queueTime(scheduled, robots - size));
            time < least) {
            least = time;
            best = size;
        }
    }
    return best;
}

Plan solveForFastestTeam(const Problem& problem, const Options& options, Observer& observer,
                         const std::stop_token& stop)
{
    if (!options.collisionFree || !isSearch(options.method) || problem.robotCount() == 1)
        return solveInTrials(problem, options, observer, stop);
    const Stopwatch watch;
    const Map& map = problem.map();
    Options own = options;
    // A site's search ends early by itself if there is a reason to.
    own.timeLimit *= !map.isSite() && options.driftFor(map) > 0 ? kFirstTrialShare : 1;
    std::optional<Plan> best;
    std::string failure;
    try {
        best = solveInTrials(problem, own, observer, stop);
    } catch (const NoScheduleError& error) {
        failure = error.what();
    }

    StagesOnly stages(observer);
    own.earlierRoutes = nullptr;
    own.start = nullptr;
    std::optional<int> size = best ? promisingTeamSize(*best) : problem.robotCount() / 2;
    while (size.value_or(0) > 0 && !stop.stop_requested()) {
        const std::vector<bool> isParked = robotsToPark(problem, problem.robotCount() - *size);
        own.waitsForFirstPlan = options.waitsForFirstPlan && !best;
        own.timeLimit = std::max(options.timeLimit - watch.seconds(),
                                 own.waitsForFirstPlan ? (1 - kFirstTrialShare) * options.timeLimit : 0);
        if (std::ranges::count(isParked, false) != *size || own.timeLimit <= 0)
            break;
        try {
            const bool areObstacles = !map.usesHeights(options.timetable);
            Plan fewer =
                solveInTrials(Problem(withoutParked(map, isParked, areObstacles)), own, stages, stop);
            size = promisingTeamSize(fewer);
            keepIfFaster(withParked(std::move(fewer), map, isParked, options, best ? best->floor : nullptr),
                         watch.seconds(), best);
        } catch (const NoScheduleError&) {
            size = *size / 2;
        } catch (const std::runtime_error&) {
            break; // The parked robots are in the way, or some ground is beyond the range of the others.
        }
    }
    if (!best)
        throw NoScheduleError(failure);
    best->seconds = watch.seconds();
    return std::move(*best);
}

} // namespace canopy
