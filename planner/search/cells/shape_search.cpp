#include "planner/search/cells/shape_search.h"

namespace canopy {
namespace {

constexpr double kTurnsPerLane = 4;
/// An optimal plan is left alone after this many runs that saved no turn.
constexpr int kFruitlessRuns = 12;
constexpr int kEveningPasses = 3;
/// What a turn of every robot is worth, in cells, in a cover that refinement will even out anyway.
constexpr double kDraftTurnWorth = 0.1;

/// `laneTime` is in mean cell weights. The run starts hot enough to turn a lane end now and then.
CellSchedule randomShapeSchedule(double laneTime, Random& random)
{
    CellSchedule schedule;
    schedule.laneCost = random.logUniform(0.3, 1);
    schedule.temperature = {(schedule.laneCost + laneTime) * random.logUniform(0.15, 0.5), 0.06};
    schedule.pricing = {.softness = random.logUniform(1, 4) * (1 + laneTime), .basePrice = 0.3};
    schedule.perimeterCost = random.logUniform(0.02, 0.1);
    return schedule;
}

struct ShapedCover {
    VertexSets sets;
    LaneRoutes lanes;
};

class Shaper {
public:
    Shaper(const Problem& problem, const SearchGraph& graph, double turnTime, Deadline deadline)
        : m_problem(problem), m_graph(graph), m_turnTime(turnTime), m_deadline(std::move(deadline)),
          m_drafting(turnTime == 0 && problem.hasPartialCells())
    {
    }

    ShapedCover shaped(VertexSets sets, int threads) const
    {
        LaneRoutes lanes = laneRoutes(m_problem, sets, m_turnTime, LaneEffort::Fewest, threads, m_deadline);
        return {std::move(sets), std::move(lanes)};
    }

    bool prefers(const ShapedCover& a, const ShapedCover& b) const
    {
        const auto cost = [&](const ShapedCover& cover) {
            const double turnsEach =
                static_cast<double>(totalTurns(cover.lanes.routes)) / m_problem.robotCount();
            return heaviestSet(m_problem.graph(), cover.sets) + kDraftTurnWorth * m_graph.unit() * turnsEach;
        };
        return m_drafting ? cost(a) < cost(b) : isBetter(a.lanes.routes, b.lanes.routes);
    }

    ShapedCover reshaped(const ShapedCover& from, Effort effort, Random& random) const
    {
        CellSchedule schedule = randomShapeSchedule(kTurnsPerLane * m_turnTime / m_graph.unit(), random);
        ShapedCover best = annealed(from, schedule, m_turnTime > 0 ? effort.take(0.8) : effort, random);
        // Lanes only estimate the turns, so the true times need evening out again.
        schedule.temperature = {0.1, 0.05};
        for (int pass = 0; m_turnTime > 0 && pass < kEveningPasses && !effort.isSpent(); ++pass)
            if (ShapedCover evened = annealed(best, schedule, effort.take(0.3), random);
                prefers(evened, best))
                best = std::move(evened);
        return best;
    }

private:
    ShapedCover annealed(const ShapedCover& from, const CellSchedule& schedule, const Effort& effort,
                         Random& random) const
    {
        LaneModel model{from.lanes.vertical,
                        m_drafting ? m_graph.loadsOf(from.sets) : timesOf(from.lanes.routes),
                        kTurnsPerLane * m_turnTime};
        return shaped(
            CellAnnealer(m_graph, from.sets, Freedom(), schedule, random, std::move(model)).run(effort, 0),
            1);
    }

    const Problem& m_problem;
    const SearchGraph& m_graph;
    double m_turnTime;
    Deadline m_deadline;
    /// In partly blocked cells, the times of paths around trees say little about the times after refinement.
    bool m_drafting;
};

} // namespace

Routes searchShapes(const Problem& problem, const SearchGraph& graph, VertexSets sets,
                    const SearchSettings& settings, const Effort& effort,
                    const std::function<void(const Routes&)>& found)
{
    const Shaper shaper(problem, graph, settings.turnTime, effort.deadline);
    const Stopwatch watch;
    ShapedCover best = shaper.shaped(std::move(sets), settings.threads);
    // Each run ends by doing the same on one thread.
    const double reserve = settings.threads * watch.seconds();
    found(best.lanes.routes);

    const double size = graph.vertexCount();
    Random random(settings.seed + 1);
    int fruitless = 0;
    runRounds(
        effort.within(effort.deadline.remaining() - reserve),
        {1e4 + 50 * size, std::min(4000 * size, 3e6 + 5 * size), 0.25}, chainsFor(graph, settings.threads),
        random, [&](const Effort& run, Random& stream, int) { return shaper.reshaped(best, run, stream); },
        [&](ShapedCover cover) {
            ++fruitless;
            if (!shaper.prefers(cover, best))
                return;
            fruitless = 0;
            best = std::move(cover);
            found(best.lanes.routes);
        },
        [&] {
            return problem.robotCount() == 1 ||
                   (fruitless >= kFruitlessRuns &&
                    !clearlyLess(settings.target, coverageTime(best.lanes.routes)));
        });
    return std::move(best.lanes.routes);
}

} // namespace canopy
