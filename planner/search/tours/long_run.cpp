#include "planner/search/tours/long_run.h"

#include "planner/search/common/rounds.h"
#include "planner/search/tours/bands.h"
#include "planner/search/tours/itineraries.h"
#include "planner/search/tours/tour_annealer.h"

#include <numeric>

namespace canopy {
namespace {

constexpr int kMostSlices = 50;
/// Setting a slice up takes a few moves for each sub-cell, so it must make many more than that.
constexpr double kFewestMovesInSlice = 15;
constexpr double kSecondsPerMove = 2e-7;
/// From this share of the run on, a slice ends with the best state that it saw, and not with its last.
constexpr double kKeepBestFrom = 0.85;
/// In a smaller group, too many of a robot's neighbours would be out of reach.
constexpr int kSmallestGroup = 6;

/// As multiples of the time of a turn, or of `kLeastTurnSteps` steps if that is more.
constexpr Ramp kSlowTemperature{0.65, 0.18};
constexpr double kLeastTurnSteps = 0.6;
/// The low base price lets robots with time to spare drive far to help.
constexpr Pricing kSlowPricing{.softness = 25, .basePrice = 0.08, .adaptation = 80};
/// Turns that take next to no time are given a cost, which straightens the lanes early on and then gives way
/// to time.
constexpr Ramp kFreeTurnCost{1.2, 0.22};
constexpr double kFreeTurnSteps = 0.25;
constexpr double kLeastTurnCost = 0.05;

/// For the slice that begins at this share of the run.
TourSchedule slowSchedule(const GridProblem& problem, double share)
{
    const double turnSteps = problem.costs().turnTime() / stepTime(problem.costs(), problem.roadmap());
    const double scale = std::max(kLeastTurnSteps, turnSteps);
    TourSchedule schedule{.focus = focusEverywhere(problem.roadmap()),
                          .temperature = {scale * kSlowTemperature.first, scale * kSlowTemperature.last},
                          .pricing = kSlowPricing,
                          .turnCost = turnSteps < kFreeTurnSteps ? kFreeTurnCost.at(share) : kLeastTurnCost};
    schedule.pricing.softness *= heatForTurns(problem.costs(), problem.roadmap());
    return schedule;
}

struct LongRun {
    std::vector<Itinerary> itineraries;
    LoadBalance balance;
};

/// One thread's work in a slice.
struct Group {
    LongRun* run;
    std::vector<int> robots;
    Random random;
    std::optional<LoadBalance> balance{};
    GridRoutes routes{};
};

void annealGroup(const GridProblem& problem, Group& group, const Progress& progress, LegCache& legs,
                 Router& router)
{
    LongRun& run = *group.run;
    std::vector<Itinerary> itineraries;
    for (const int robot : group.robots)
        itineraries.push_back(run.itineraries[robot]);
    TourAnnealer annealer(Tours(problem.roadmap(), std::move(itineraries), legs),
                          run.balance.forGroup(group.robots), problem.costs(),
                          slowSchedule(problem, progress.share()), group.random);
    itineraries = annealer.runSlice(progress, progress.share() >= kKeepBestFrom);
    group.balance = annealer.balance();
    group.routes = routesOf(problem, itineraries, router);
    for (Itinerary& itinerary : itineraries)
        run.itineraries[itinerary.robot].stops = std::move(itinerary.stops);
}

} // namespace

void annealSlowly(const GridProblem& problem, const GridRoutes& routes, Effort effort, int threads,
                  Navigation& navigation, Random& random, const std::function<void(GridRoutes)>& found)
{
    const int chains = effort.counted ? kCountedChains : threads;
    const int groupsPerRun = std::clamp(problem.robotCount() / kSmallestGroup, 1, chains);
    std::vector<LongRun> runs;
    for (int run = 0; run < chains / groupsPerRun; ++run)
        runs.push_back({itinerariesOf(problem, everyone(problem, routes), random),
                        LoadBalance(timesOf(routes), slowSchedule(problem, 0).pricing,
                                    stepTime(problem.costs(), problem.roadmap()))});
    const double moves = std::min(
        effort.moves, effort.counted ? kInfinity : chains * effort.deadline.remaining() / kSecondsPerMove);
    const auto slices = static_cast<int>(std::clamp<double>(
        moves / sizeOf(runs) / (kFewestMovesInSlice * problem.roadmap().reachableCount()), 1, kMostSlices));

    const auto positionOf = [&](Place place) {
        const Subcell at = problem.roadmap().subcell(place);
        return Position{static_cast<double>(at.x), static_cast<double>(at.y)};
    };
    for (int slice = 0; slice < slices && !effort.isSpent(); ++slice) {
        std::vector<Group> groups;
        for (LongRun& run : runs)
            for (std::vector<int>& robots : randomBands(run.itineraries, groupsPerRun, positionOf, random))
                groups.push_back({&run, std::move(robots), Random(random.next())});
        Effort each = effort.take(1.0 / (slices - slice));
        each.moves /= sizeOf(groups);
        parallelFor(sizeOf(groups), threads, [&](int chain, int) {
            annealGroup(problem, groups[chain],
                        Progress(each, static_cast<double>(slice) / slices, (slice + 1.0) / slices),
                        navigation.legs(chain), navigation.router(chain));
        });
        for (auto group = groups.begin(); group != groups.end();) {
            GridRoutes joined(routes.size());
            for (const auto end = group + groupsPerRun; group != end; ++group) {
                group->run->balance.takeGroup(*group->balance, group->robots);
                for (int member = 0; member < sizeOf(group->robots); ++member)
                    joined[group->robots[member]] = std::move(group->routes[member]);
            }
            found(std::move(joined));
        }
        if (effort.afterRound)
            effort.afterRound();
    }
}

} // namespace canopy
