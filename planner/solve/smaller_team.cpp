#include "planner/solve/smaller_team.h"

#include "planner/base/deadline.h"
#include "planner/base/errors.h"
#include "planner/model/site/floor.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/standing_robots.h"
#include "planner/model/validation.h"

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
            addStandingRobot(map, whole.startOf(whole.robots[robot]), fmt::format("robot {}", robot));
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
    if (whole.isSite()) {
        const double coverable = plan.floor->area(FloorKind::Coverable);
        plan.floor = floor ? std::move(floor) : std::make_shared<const Floor>(whole);
        plan.floorCovered = measureSweeping(plan, *plan.floor).site.value().percentCovered();
        const double underEach = std::pow(2 * (2 * whole.keptRadius() + whole.vehicle().turnRadius), 2);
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
        if (work * (1 + loss) < least) {
            least = work * (1 + loss);
            best = size;
        }
    }
    return best;
}

bool mayLeaveRobotsParked(const Problem& problem, const Options& options)
{
    return options.collisionFree && options.mayPark && isSearch(options.method) && problem.robotCount() > 1;
}

Plan solveWithFewerIfFaster(const Problem& problem, const Options& options, Observer& observer,
                            const std::stop_token& stop)
{
    const Stopwatch watch;
    const Map& map = problem.map();
    Options own = options;
    own.mayPark = false;
    // A site's search ends early by itself if there is a reason to.
    own.timeLimit *= !map.isSite() && options.driftFor(map) > 0 ? kFirstTrialShare : 1;
    std::optional<Plan> whole;
    std::string failure;
    try {
        whole = solve(problem, own, observer, stop);
    } catch (const NoScheduleError& error) {
        failure = error.what();
    }

    const std::optional<int> size = whole ? promisingTeamSize(*whole) : problem.robotCount() / 2;
    const std::vector<bool> isParked =
        robotsToPark(problem, problem.robotCount() - size.value_or(problem.robotCount()));
    own = options;
    own.earlierRoutes = nullptr;
    own.waitsForFirstPlan = options.waitsForFirstPlan && !whole;
    own.timeLimit = std::max(options.timeLimit - watch.seconds(),
                             own.waitsForFirstPlan ? (1 - kFirstTrialShare) * options.timeLimit : 0);
    std::optional<Plan> fewer;
    if (std::ranges::count(isParked, true) > 0 && own.timeLimit > 0 && !stop.stop_requested()) {
        try {
            StagesOnly stages(observer);
            const bool areObstacles = !(options.timetable && map.vehicle().flies());
            fewer = withParked(solve(Problem(withoutParked(map, isParked, areObstacles)), own, stages, stop),
                               map, isParked, options, whole ? whole->floor : nullptr);
        } catch (const std::runtime_error&) {
            // The parked robots are in the way, or some ground is beyond the range of the others.
        }
    }
    if (!whole && !fewer)
        throw NoScheduleError(failure);
    if (fewer && (!whole || isFasterOnAsMuchGround(*fewer, *whole))) {
        fewer->stage = "smaller-team";
        fewer->improvements = whole ? whole->improvements : std::vector<Improvement>();
        fewer->improvements.push_back({watch.seconds(), fewer->coverageTime, fewer->stage});
        fewer->lowerBound = whole && whole->lowerBound <= fewer->coverageTime ? whole->lowerBound : 0;
        whole = std::move(fewer);
    }
    whole.value().seconds = watch.seconds();
    return std::move(whole.value());
}

} // namespace canopy
