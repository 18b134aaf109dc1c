#include "planner/solve/given_tracks.h"

#include "planner/model/site/tool_switching.h"

namespace canopy {
namespace {

/// In metres. Files round their places, so one that is this near a start or a dock is on it.
constexpr double kRoundedPlace = 1e-3;

/// A place of a route, with when the file has the robot arrive there and leave.
struct Call {
    GivenRoute::Point point;
    double arrives;
    double leaves;
    bool isListedRecharge = false;
};

std::vector<Call> callsOf(const Map& site, const Robot& robot, const GivenRoute& given)
{
    std::vector<Call> calls;
    for (int index = 0; index < sizeOf(given.points); ++index) {
        GivenRoute::Point point = given.points[index];
        for (const Position own : {site.startOf(robot), site.dockOf(robot), site.endOf(robot)})
            point.at = distance(point.at, own) <= kRoundedPlace ? own : point.at;
        const double time = point.time.value_or(0);
        if (calls.empty() || calls.back().point.at != point.at)
            calls.push_back({point, time, time});
        calls.back().point = point;
        calls.back().leaves = time;
        calls.back().isListedRecharge |= given.recharges && std::ranges::count(*given.recharges, index) > 0;
    }
    if (calls.empty())
        calls.push_back({{site.startOf(robot)}, 0, 0});
    return calls;
}

void stayUntil(Trajectory& trajectory, Segment::Kind kind, double time)
{
    if (time > trajectory.ends())
        trajectory.stay(kind, time);
}

/// The least time of a drive.
double drivingTime(const Problem& site, int robot, const GivenRoute::Point& from, Position to)
{
    const Frame& frame = *site.map().frame;
    const double weight = site.costs().slowGround().weightOf(frame.toLocal(from.at), frame.toLocal(to));
    return site.costs().driving(robot, weight) *
           (from.inReverse ? 100 / site.map().vehicle().reverseSpeed : 1);
}

} // namespace

SiteRoute timedOnSite(const Problem& site, int robot, const GivenRoute& given)
{
    const Map& map = site.map();
    const CostModel& costs = site.costs();
    const Robot& settings = map.robots[robot];
    const std::vector<Call> calls = callsOf(map, settings, given);
    const bool hasTimes = calls.back().leaves > 0;
    Trajectory trajectory(calls.front().point.at);
    for (int index = 0; index + 1 < sizeOf(calls); ++index) {
        const Call& call = calls[index];
        const Position to = calls[index + 1].point.at;
        const double heading = std::atan2(to.y - call.point.at.y, to.x - call.point.at.x);
        const bool staysToCharge = settings.makesSorties() && call.point.at == map.dockOf(settings) &&
                                   (index > 0 || settings.charge) &&
                                   !clearlyLess(call.leaves, call.arrives + settings.timeOnDock());
        const bool recharges = given.recharges ? call.isListedRecharge : staysToCharge;
        // A file has one stay for coming to rest, recharging, waiting and setting out.
        const Motion::Ends ends = hasTimes ? costs.endsOfSortie(robot, index == 0) : Motion::Ends();
        if (recharges && index > 0)
            stayUntil(trajectory, Segment::Stop,
                      std::min(trajectory.ends() + ends.stopping, call.leaves - settings.timeOnDock()));
        if (recharges)
            costs.recharge(robot, trajectory);
        if (recharges || index == 0) {
            if (clearlyLess(trajectory.ends(), call.leaves - ends.settingOut))
                trajectory.stay(Segment::Wait, call.leaves - ends.settingOut);
            stayUntil(trajectory, Segment::SetOut, ends.settingOut > 0 ? call.leaves : 0);
        } else {
            const double turns = quarterTurnsBetween(trajectory.heading().value_or(heading), heading);
            stayUntil(trajectory, Segment::Turn,
                      std::max(call.leaves, trajectory.ends() + turns * costs.rotationTime()));
        }
        trajectory.drive(
            to,
            std::max(calls[index + 1].arrives, trajectory.ends() + drivingTime(site, robot, call.point, to)),
            call.point.toolIsOn.value_or(true), heading);
    }
    stayUntil(trajectory, map.vehicle().isTimedAsAWhole() ? Segment::Stop : Segment::Wait,
              calls.back().leaves);
    trajectory = hasTimes ? costs.motionOf(robot).inGear(trajectory, settings.headingAtStart())
                          : costs.timedAsAWhole(robot, trajectory);
    return SiteRoute(calls.front().point.toolIsOn ? trajectory : withToolSwitched(map, trajectory));
}

} // namespace canopy
