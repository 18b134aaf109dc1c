#include "planner/solve/rest_of_plan.h"

#include "planner/base/deadline.h"
#include "planner/base/errors.h"
#include "planner/model/grid/reach.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"
#include "planner/model/validation.h"

namespace canopy {
namespace {

/// A robot's rest from time 0. A recharge that is under way becomes a wait, after which the robot is charged.
Trajectory fromZero(const Trajectory& rest, double zero, const Robot& before, Robot& robot)
{
    const std::vector<Segment>& segments = rest.segments();
    const bool isRecharging = !segments.empty() && segments.front().kind == Segment::Recharge;
    if (isRecharging || clearlyLess(rest.begins(), before.rechargingUntil)) {
        robot.rechargingUntil = (isRecharging ? segments.front().ends : before.rechargingUntil) - zero;
        robot.charge = isRecharging ? std::nullopt : before.charge;
        robot.litresLeft = isRecharging ? std::nullopt : before.litresLeft;
    }
    Trajectory shifted(rest.start(), 0, rest.startHeight());
    for (Segment segment : segments) {
        // A turn that is under way comes before the new plan's first sortie, like a wait.
        if (shifted.segments().empty() && (isRecharging || segment.kind == Segment::Turn))
            segment.kind = Segment::Wait;
        shifted.follow(segment, segment.ends - zero);
    }
    return shifted;
}

/// The plan with what the options ask of it, if it is then valid.
std::optional<Plan> claiming(Plan plan, const Options& options)
{
    if (options.turnTime.value_or(plan.turnTime) != plan.turnTime)
        return std::nullopt;
    if (options.start && options.separate.value_or(false) && plan.grounds.empty() && plan.robotCount() > 1)
        return std::nullopt;
    if (options.collisionFree)
        plan.claimSchedule(options.punctualityFor(*plan.map));
    plan.map->kind().stateCoverage(plan);
    return findFault(plan) ? std::nullopt : std::optional(std::move(plan));
}

} // namespace

SharedPlan restOf(const Plan& plan, double time, const Trajectories& rests, Map remaining)
{
    // Robots may have been taken back by part of a step. Those that must stay apart all go back together.
    double earliest = time;
    for (const Trajectory& rest : rests)
        earliest = rest.segments().empty() ? earliest : std::min(earliest, rest.begins());
    Trajectories shifted;
    for (int robot = 0; robot < sizeOf(rests); ++robot) {
        const Robot& before = plan.map->robots[robot];
        Robot& standing = remaining.robots[robot];
        const double zero = plan.collisionFree ? earliest : rests[robot].begins();
        Trajectory rest(rests[robot].start(), zero, rests[robot].startHeight());
        if (rests[robot].begins() > zero && !rests[robot].segments().empty() &&
            rests[robot].segments().front().kind == Segment::Drive)
            rest.stay(Segment::Wait, rests[robot].begins());
        for (const Segment& segment : rests[robot].segments())
            rest.follow(segment, segment.ends);
        shifted.push_back(fromZero(rest, zero, before, standing));
        standing.parking = before.parking;
        standing.dock = before.parking ? before.dock : standing.dock;
    }

    Plan rest{.map = std::make_shared<const Map>(std::move(remaining)),
              .stage = "earlier-plan",
              .turnTime = plan.turnTime};
    rest.grounds = plan.grounds;
    rest.routes = rest.map->kind().routesAlong(rest, shifted);
    rest.coverageTime = coverageTime(rest.routes);
    return std::make_shared<const Plan>(std::move(rest));
}

Plan solveOrKeepRest(const Options& options, const std::function<Plan()>& solveAnew)
{
    const Stopwatch watch;
    std::optional<Plan> solved;
    std::exception_ptr failure;
    try {
        solved = solveAnew();
        if (!clearlyLess(options.planToBeat->coverageTime, solved->coverageTime))
            return std::move(*solved);
    } catch (const std::runtime_error&) {
        failure = std::current_exception();
    }
    std::optional<Plan> rest = claiming(*options.planToBeat, options);
    if (!rest && !solved)
        std::rethrow_exception(failure);
    if (!rest)
        return std::move(solved.value());
    // Otherwise the solve's bound is for other lanes, or for recharges that begin anew.
    if (solved && options.start && !solved->floor)
        rest->lowerBound = std::min(solved->lowerBound, rest->coverageTime);
    rest->method = nameOf(options.method);
    rest->seconds = watch.seconds();
    rest->improvements = solved ? solved->improvements : std::vector<Improvement>();
    rest->improvements.push_back({rest->seconds, rest->coverageTime, rest->stage});
    return std::move(*rest);
}

} // namespace canopy
