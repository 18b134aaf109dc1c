#include "planner/model/site/steering_rules.h"

#include "planner/model/measures.h"
#include "planner/model/site/implement_clearance.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr double kDegreesInQuarterTurn = 90;
/// A curve has a corner at least this often, in degrees. So a drive's own direction may be off by half of it.
constexpr double kSharpestBend = 10;
/// The direction of a shorter drive, in turning radii, is mostly rounding.
constexpr double kShortestJudgedDrive = 1e-3;

/// A straight line that is driven in one gear, however many drives it is divided into.
struct Straight {
    Position from;
    Position to;
    double facing;
    bool inReverse;
};

std::vector<Straight> straightsOf(const Trajectory& trajectory, double turnRadius)
{
    constexpr double kStraightOn = 1e-6;
    std::vector<Straight> straights;
    for (const Segment& drive : trajectory.segments()) {
        if (drive.kind != Segment::Drive)
            continue;
        const bool goesOn = !straights.empty() && straights.back().inReverse == drive.inReverse &&
                            (quarterTurnsBetween(straights.back().facing, drive.facing()) < kStraightOn ||
                             distance(straights.back().from, drive.to) < kShortestJudgedDrive * turnRadius);
        if (goesOn)
            straights.back().to = drive.to;
        else
            straights.push_back({drive.from, drive.to, drive.facing(), drive.inReverse});
    }
    return straights;
}

Fault curveFault(const Trajectory& trajectory, double turnRadius)
{
    const std::vector<Straight> straights = straightsOf(trajectory, turnRadius);
    for (int index = 1; index < sizeOf(straights); ++index) {
        const Straight& in = straights[index - 1];
        const Straight& out = straights[index];
        const double quarters = quarterTurnsBetween(in.facing, out.facing);
        if (quarters * kDegreesInQuarterTurn > kSharpestBend)
            return Breach(
                fmt::format("at {:g},{:g} m its heading jumps by {:.1f}°, and it cannot turn on the spot",
                            in.to.x, in.to.y, quarters * kDegreesInQuarterTurn),
                in.to);
        // Of the circle through the three corners.
        const double radius = distance(in.from, out.to) / (2 * std::sin(quarters * std::numbers::pi / 2));
        if (in.inReverse == out.inReverse && radius < turnRadius)
            return Breach(
                fmt::format("at {:g},{:g} m it turns on a radius of {:.3g} m, and its tightest is {:g} m",
                            in.to.x, in.to.y, radius, turnRadius),
                in.to);
    }
    return std::nullopt;
}

bool faces(const Segment& drive, std::optional<double> degrees)
{
    return !degrees || std::abs(std::remainder(drive.facing() * 180 / std::numbers::pi - *degrees, 360)) <=
                           kSharpestBend / 2;
}

Fault reversingFault(const Vehicle& vehicle, const Segment& drive, double pace)
{
    const char* wrong =
        !vehicle.reverses                       ? "which the vehicle may not"
        : vehicle.liftsTool() && drive.toolIsOn ? "with its tool down"
        : drive.ends < (drive.begins + pace * distance(drive.from, drive.to) * 100 / vehicle.reverseSpeed) *
                           (1 - kMomentTolerance)
            ? "faster than it can"
            : nullptr;
    return wrong != nullptr ? Fault(Breach(fmt::format("at {:g},{:g} m it reverses, {}", drive.from.x,
                                                       drive.from.y, wrong),
                                           drive.from))
                            : std::nullopt;
}

} // namespace

bool mayEndTurnedRound(const Map& map, const Robot& robot)
{
    constexpr int kPlacesOnCircle = 24;
    if (robot.makesSorties() || !robot.headingOnDock())
        return false;
    const Pose dock{map.frame->toLocal(map.dockOf(robot)),
                    *robot.headingOnDock() * std::numbers::pi / 180 - map.frame->yaw};
    const Clearance body(map, tailSwing(map) + sideMargin(map));
    const double radius = curveRadius(map.vehicle());
    return std::ranges::all_of(std::array{-radius, radius}, [&](double side) {
        for (int place = 0; place < kPlacesOnCircle; ++place)
            if (!body.fits(dock.aside(side).at +
                           radius * unitVector(2 * std::numbers::pi * place / kPlacesOnCircle)))
                return true;
        return false;
    });
}

Fault steeringFault(const Map& map, const CostModel& costs, int robot, const Trajectory& trajectory)
{
    const Robot& settings = map.robots[robot];
    if (Fault fault = curveFault(trajectory, map.vehicle().turnRadius))
        return fault;
    const Segment* last = nullptr;
    const auto isDockedWrongly = [&] { return last != nullptr && !faces(*last, settings.headingOnDock()); };
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind == Segment::Recharge && isDockedWrongly())
            return fmt::format("at {} s it recharges without facing the way of its dock", segment.begins);
        if (segment.kind != Segment::Drive)
            continue;
        if (last == nullptr && !faces(segment, settings.headingAtStart()))
            return "it does not set out along its heading";
        if (Fault fault =
                segment.inReverse ? reversingFault(map.vehicle(), segment, costs.pace(robot)) : std::nullopt)
            return fault;
        last = &segment;
    }
    if (isDockedWrongly() && faces(*last, settings.headingOnDock().value_or(0) + 180) &&
        mayEndTurnedRound(map, settings))
        return std::nullopt;
    return settings.endsOnDock() && isDockedWrongly() ? Fault("it ends without facing the way of its dock")
                                                      : std::nullopt;
}

} // namespace canopy
