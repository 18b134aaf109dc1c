#include "planner/bounds/lower_bound.h"

#include "planner/bounds/access_bound.h"
#include "planner/bounds/even_share.h"
#include "planner/bounds/sortie_bound.h"

namespace canopy {
namespace {

struct Bound {
    /// It would be false, or is not proved, for a job with any other feature.
    Features supports;
    bool isQuick;
    /// Returns a time. `known` is the best bound so far, from which it may start.
    double (*work)(const GridProblem& problem, double known, const Deadline& deadline);
};

/// A limited endurance only rules plans out, so every bound holds with it. A bound on a length holds for any
/// speeds, since no robot drives that length sooner than the fastest. The first three assume that routes are
/// closed and that every reachable place is visited.
constexpr std::array<Bound, 4> kBounds{{
    {UnequalSpeeds | Batteries, true,
     [](const GridProblem& problem, double, const Deadline&) { return evenShareBound(problem); }},
    {UnequalSpeeds | Batteries, true,
     [](const GridProblem& problem, double, const Deadline&) {
         return problem.costs().fastestPace() * chessboardBound(problem);
     }},
    {UnequalSpeeds | Batteries, false,
     [](const GridProblem& problem, double known, const Deadline& deadline) {
         // With unequal speeds, a known time says nothing about lengths.
         const double pace = problem.costs().fastestPace();
         const double length =
             (problem.features() & UnequalSpeeds) != 0 ? chessboardBound(problem) : known / pace;
         return pace * roundedUpToEvenSteps(problem, accessBound(problem, length, deadline));
     }},
    {kAllFeatures, false,
     [](const GridProblem& problem, double, const Deadline& deadline) {
         // It adds nothing to the last one on the paper's jobs.
         return problem.features() != 0 ? sortieBound(problem, deadline) : 0;
     }},
}};

double largestBound(const GridProblem& problem, bool quickOnly, const Deadline& deadline)
{
    double largest = 0;
    for (const Bound& bound : kBounds)
        if (supportsAll(bound.supports, problem.features()) && (bound.isQuick || !quickOnly))
            largest = std::max(largest, bound.work(problem, largest, deadline));
    return largest;
}

} // namespace

double quickLowerBound(const GridProblem& problem)
{
    return largestBound(problem, true, {});
}

double lowerBound(const GridProblem& problem, const Deadline& deadline)
{
    return largestBound(problem, false, deadline);
}

} // namespace canopy
