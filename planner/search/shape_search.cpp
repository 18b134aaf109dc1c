#include "planner/search/shape_search.h"

namespace canopy {
namespace {

constexpr double kTurnsPerLane = 4;

/// An optimal plan is left alone after this many runs that saved no turn.
constexpr int kFruitlessRuns = 12;
constexpr int kEveningPasses = 3;

/// `laneTime` is in mean cell weights. The run starts hot enough to turn a lane end now and then.
CellSchedule randomShapeSchedule(double laneTime, Random& random)
{
    CellSchedule schedule;
    schedule.laneCost = random.logUniform(0.3, 1);
    schedule.temperature = {(schedule.laneCost + laneTime) * random.logUniform(0.15, 0.5), 0.06};
    schedule.pricing = {.softness = random.logUniform(1, 4) * (1 + laneTime), .basePrice = 0.3};
    schedule.perimeterCost = 0.02;
    return schedule;
}

struct ShapedCover {
    VertexSets sets;
    LaneRoutes lanes;
};

} // namespace

void searchShapes(const Problem& problem, const SearchGraph& graph, VertexSets sets,
                  const SearchSettings& settings, const Effort& effort,
                  const std::function<void(const Routes&)>& improved)
{
    const auto shaped = [&](VertexSets cover, int threads) {
        LaneRoutes lanes =
            laneRoutes(problem, cover, settings.turnTime, LaneEffort::Fewest, threads, effort.deadline);
        return ShapedCover{std::move(cover), std::move(lanes)};
    };
    const Stopwatch shaping;
    ShapedCover best = shaped(std::move(sets), settings.threads);
    improved(best.lanes.routes);
    if (problem.robotCount() == 1)
        return;

    const double laneTime = kTurnsPerLane * settings.turnTime;
    const auto annealed = [&](const ShapedCover& from, const CellSchedule& schedule, const Effort& run,
                              Random& random) {
        LaneModel model{from.lanes.vertical, timesOf(from.lanes.routes), laneTime};
        return shaped(
            CellAnnealer(graph, from.sets, Freedom(), schedule, random, std::move(model)).run(run, 0), 1);
    };

    const double size = graph.vertexCount();
    Random random(settings.seed + 1);
    const Effort rounds = effort.within(effort.deadline.remaining() - settings.threads * shaping.seconds());
    int fruitless = 0;
    runRounds(
        rounds, {1e4 + 50 * size, std::min(4000 * size, 3e6 + 5 * size), 0.25}, settings.threads, random,
        [&](Effort run, Random& stream, int) {
            CellSchedule schedule = randomShapeSchedule(laneTime / graph.unit(), stream);
            ShapedCover found = annealed(best, schedule, laneTime > 0 ? run.take(0.8) : run, stream);
            // Lanes only estimate the turns, so the true times need evening out again.
            schedule.temperature = {0.1, 0.05};
            for (int pass = 0; laneTime > 0 && pass < kEveningPasses && !run.isSpent(); ++pass)
                if (ShapedCover evened = annealed(found, schedule, run.take(0.3), stream);
                    isBetter(evened.lanes.routes, found.lanes.routes))
                    found = std::move(evened);
            return found;
        },
        [&](ShapedCover found) {
            ++fruitless;
            if (!isBetter(found.lanes.routes, best.lanes.routes))
                return;
            fruitless = 0;
            best = std::move(found);
            improved(best.lanes.routes);
        },
        [&] {
            return fruitless >= kFruitlessRuns &&
                   !clearlyLess(settings.target, coverageTime(best.lanes.routes));
        });
}

} // namespace canopy
