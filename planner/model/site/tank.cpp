#include "planner/model/site/tank.h"

#include "planner/model/plan.h"

namespace canopy {
namespace {

double litresOn(const Map& site, const Segment& segment)
{
    return segment.toolIsOn ? litresPerMetre(site) * distance(segment.from, segment.to) : 0;
}

/// After each segment.
std::vector<double> tankLevels(const Map& site, const Robot& robot, const Trajectory& trajectory)
{
    std::vector<double> levels{robot.firstTank()};
    for (const Segment& segment : trajectory.segments())
        levels.push_back(segment.kind == Segment::Recharge ? robot.tank
                                                           : levels.back() - litresOn(site, segment));
    return levels;
}

} // namespace

double litresPerMetre(const Map& site)
{
    constexpr double kHectare = 1e4;
    return site.vehicle().rate * site.toolWidth() / kHectare;
}

double metresPerTank(const Map& site)
{
    double tank = kInfinity;
    for (const Robot& robot : site.robots)
        tank = std::min(tank, robot.tank);
    return litresPerMetre(site) > 0 ? tank / litresPerMetre(site) : kInfinity;
}

std::vector<double> litresOfSorties(const Map& site, const Trajectory& trajectory)
{
    std::vector<double> litres;
    bool isUnderWay = false;
    for (const Segment& segment : trajectory.segments()) {
        isUnderWay = isUnderWay && segment.kind != Segment::Recharge;
        if (segment.kind != Segment::Drive)
            continue;
        if (!std::exchange(isUnderWay, true))
            litres.push_back(0);
        litres.back() += litresOn(site, segment);
    }
    return litres;
}

double litresLeftAfter(const Map& site, const Robot& robot, const Trajectory& trajectory)
{
    return std::max(0.0, tankLevels(site, robot, trajectory).back());
}

double litresOverdrawn(const Map& site, const Robot& robot, const Trajectory& trajectory)
{
    const double lowest = robot.hasTank() ? std::ranges::min(tankLevels(site, robot, trajectory)) : 0;
    return lowest < -kStatedTolerance * robot.tank ? -lowest : 0;
}

} // namespace canopy
