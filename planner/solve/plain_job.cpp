#include "planner/solve/plain_job.h"

#include "planner/model/limits.h"

namespace canopy {

namespace {

/// Ground that need not be covered keeps this share of its weight, since it still takes time to cross.
constexpr double kPassableWeightShare = 0.3;

void lightenPassableGround(Terrain& terrain)
{
    for (int y = 0; y < terrain.height(); ++y) {
        for (int x = 0; x < terrain.width(); ++x) {
            double share = 0;
            int free = 0;
            for (int corner = 0; corner < 4; ++corner) {
                if (const Subcell at = cornerOf({x, y}, corner); terrain.isFree(at)) {
                    share += terrain.isRequired(at) ? 1 : kPassableWeightShare;
                    ++free;
                    terrain.setFree(at, true);
                }
            }
            if (free > 0)
                terrain.setWeight(
                    {x, y}, std::max(limits::kLightestWeight, terrain.weight(Cell{x, y}) * (share / free)));
        }
    }
}

/// How long each of a robot's sorties would take.
std::vector<double> sortieTimes(const Robot& robot, double coverageTime, int mostSorties)
{
    std::vector<double> times{std::min(robot.firstEndurance(), coverageTime)};
    const double later = std::min(robot.endurance, coverageTime);
    double charged = times.front();
    while (sizeOf(times) < mostSorties && charged < coverageTime - sizeOf(times) * robot.rechargeTime) {
        times.push_back(later);
        charged += later;
    }
    const double used = std::min(1.0, (coverageTime - (sizeOf(times) - 1) * robot.rechargeTime) / charged);
    for (double& time : times)
        time *= charged > 0 ? used : 1;
    return times;
}

} // namespace

PlainJob plainJobOf(const GridProblem& problem, int startChoice, std::optional<double> coverageTime)
{
    const Map& real = problem.map();
    PlainJob job{{real.name, real.terrain(), {}, real.frame}, {}};
    if ((problem.features() & Zones) != 0)
        lightenPassableGround(job.map.terrain());
    std::vector<double> times;
    int digits = startChoice / kStartsInCell;
    for (int index = 0; index < problem.robotCount(); ++index) {
        const Robot& robot = real.robots[index];
        const std::vector<Subcell>& choices = problem.startChoices(index);
        int shift = startChoice % kStartsInCell;
        if (choices.size() > 1)
            shift += std::exchange(digits, digits / kStartsInCell) % kStartsInCell;
        const Subcell start =
            choices[(std::ranges::find(choices, problem.start(index)) - choices.begin() + shift) %
                    choices.size()];
        const std::vector<double> own =
            coverageTime.value_or(kInfinity) < kInfinity
                ? sortieTimes(robot, *coverageTime, limits::kRobots / problem.robotCount())
                : std::vector{1.0};
        for (int sortie = 0; sortie < sizeOf(own); ++sortie) {
            job.map.robots.push_back(sortie > 0 && robot.dock ? Robot{*robot.dock}
                                     : robot.dock || (problem.features() & Batteries) != 0
                                         ? Robot::startingAt(start)
                                         : Robot{robot.start});
            job.map.robots.back().speed = robot.speed;
            job.robots.push_back(index);
            times.push_back(own[sortie]);
        }
    }
    // The plain job's robots all finish together, so one with a shorter sortie is slower.
    const auto [shortest, longest] = std::ranges::minmax(times);
    if (!clearlyLess(shortest, longest))
        return job;
    constexpr double kLeastSpeedShare = 1e-3;
    for (int index = 0; index < sizeOf(times); ++index) {
        const double withoutSpeed = real.frame ? 4 * real.frame->subcellSize : 1;
        std::optional<double>& speed = job.map.robots[index].speed;
        speed = speed.value_or(withoutSpeed) * std::max(kLeastSpeedShare, times[index] / longest);
    }
    return job;
}

} // namespace canopy
