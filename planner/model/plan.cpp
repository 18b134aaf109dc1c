#include "planner/model/plan.h"

#include "planner/base/numbers.h"

namespace canopy {

bool Plan::isOptimal() const
{
    return !clearlyLess(lowerBound, coverageTime) && lowerBound <= coverageTime * (1 + kStatedTolerance);
}

double Plan::gapPercent() const
{
    if (isOptimal())
        return 0;
    if (lowerBound <= 0 || lowerBound > coverageTime)
        return kInfinity;
    return std::max(1.0, std::ceil((coverageTime / lowerBound - 1) * 1e4 - 1e-6)) / 100;
}

std::vector<double> timesOf(const Routes& routes)
{
    std::vector<double> times;
    for (const Route& route : routes)
        times.push_back(route.time);
    return times;
}

double coverageTime(const Routes& routes)
{
    double slowest = 0;
    for (const Route& route : routes)
        slowest = std::max(slowest, route.time);
    return slowest;
}

std::int64_t totalTurns(const Routes& routes)
{
    std::int64_t turns = 0;
    for (const Route& route : routes)
        turns += route.turns;
    return turns;
}

bool isBetter(const Routes& a, const Routes& b)
{
    if (a.empty() || b.empty())
        return !a.empty();
    if (clearlyLess(coverageTime(a), coverageTime(b)))
        return true;
    return !clearlyLess(coverageTime(b), coverageTime(a)) && totalTurns(a) < totalTurns(b);
}

} // namespace canopy
