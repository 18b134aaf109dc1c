#include "planner/model/plan.h"

#include "planner/base/numbers.h"
#include "planner/model/cost_model.h"
#include "planner/model/sorties.h"

namespace canopy {

bool Plan::isOptimal() const
{
    return !clearlyLess(lowerBound, coverageTime) && lowerBound <= coverageTime * (1 + kStatedTolerance);
}

double Plan::timeBeforeScheduling() const
{
    const auto first = std::ranges::find(improvements, "scheduling", &Improvement::stage);
    return first == improvements.begin() ? coverageTime : first[-1].coverageTime;
}

double Plan::gapPercent() const
{
    if (isOptimal())
        return 0;
    if (lowerBound <= 0 || lowerBound > coverageTime)
        return kInfinity;
    return std::max(1.0, std::ceil((coverageTime / lowerBound - 1) * 1e4 - 1e-6)) / 100;
}

void Plan::claimSchedule(const Punctuality& punctuality)
{
    withdrawSchedule();
    collisionFree = true;
    drift = robotCount() > 1 || punctuality.timetable ? punctuality.drift : 0;
    for (int robot = 0; robot < robotCount() && punctuality.timetable; ++robot)
        departures.push_back(departuresOf(trajectory(robot)));
}

void Plan::withdrawSchedule()
{
    collisionFree = false;
    drift = 0;
    departures.clear();
}

Trajectory Plan::trajectory(int robot) const
{
    return CostModel(*this).trajectoryOf(robot, routes);
}

Trajectories Plan::trajectories() const
{
    Trajectories all;
    for (int robot = 0; robot < robotCount(); ++robot)
        all.push_back(trajectory(robot));
    return all;
}

} // namespace canopy
