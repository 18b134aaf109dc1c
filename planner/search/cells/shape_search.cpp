#include "planner/search/cells/shape_search.h"

namespace canopy {
namespace {

/// A path round a lane makes a U-turn at each of its ends.
constexpr double kTurnsPerLane = 4;
/// An optimal plan is left alone after this many runs that saved no turn.
constexpr int kFruitlessRuns = 12;
/// On a map with partly blocked cells, refinement will even out the loads anyway. There a cover may be this
/// many cells heavier for each turn that it saves every robot.
constexpr double kDraftTurnWorth = 0.5;
/// And lanes cost this many times more.
constexpr double kDraftLaneFactor = 4;

constexpr MoveCount kFirstShapeRun{1e4, 50};
constexpr MoveCount kLongestShapeRun{0, 4000};
constexpr MoveCount kLongestShapeRunAtMost{3e6, 5};
constexpr double kLargestShapeRunShare = 0.25;

/// Lanes only estimate the turns. So with a turn time, a run spends this share on shaping, and then makes a
/// few cool passes that each start from the true times and even them out.
constexpr double kShapingShare = 0.8;
constexpr int kEveningPasses = 3;
constexpr double kEveningShare = 0.3;
constexpr Ramp kEveningTemperature{0.1, 0.05};

constexpr Range kLaneCost{0.3, 1};
/// As a share of all that a lane costs: hot enough to add a lane now and then.
constexpr Range kFirstShapeTemperature{0.15, 0.5};
constexpr double kLastShapeTemperature = 0.06;
constexpr Range kShapeSoftness{1, 4};
constexpr double kShapeBasePrice = 0.3;
constexpr Range kShapePerimeterCost{0.02, 0.1};

/// `laneTime` is a multiple of `SearchGraph::unit()`.
CellSchedule randomShapeSchedule(double laneTime, bool drafting, Random& random)
{
    CellSchedule schedule;
    schedule.laneCost = random.logUniform(kLaneCost) * (drafting ? kDraftLaneFactor : 1);
    schedule.temperature = {(schedule.laneCost + laneTime) * random.logUniform(kFirstShapeTemperature),
                            kLastShapeTemperature};
    schedule.pricing = {.softness = random.logUniform(kShapeSoftness) * (1 + laneTime),
                        .basePrice = kShapeBasePrice};
    schedule.perimeterCost = random.logUniform(kShapePerimeterCost);
    return schedule;
}

struct ShapedCover {
    VertexSets sets;
    LaneRoutes lanes;
};

class Shaper {
public:
    Shaper(const GridProblem& problem, const SearchGraph& graph, Deadline deadline)
        : m_problem(problem), m_graph(graph), m_laneTime(problem.costs().turning(kTurnsPerLane)),
          m_deadline(std::move(deadline)), m_drafting(m_laneTime == 0 && problem.hasPartialCells())
    {
    }

    ShapedCover shaped(VertexSets sets, int threads) const
    {
        LaneRoutes lanes = laneRoutes(m_problem, sets, LaneEffort::Fewest, threads, m_deadline);
        return {std::move(sets), std::move(lanes)};
    }

    bool prefers(const ShapedCover& a, const ShapedCover& b) const
    {
        const auto cost = [&](const ShapedCover& cover) {
            const double turnsEach =
                static_cast<double>(totalTurns(cover.lanes.routes)) / m_problem.robotCount();
            return m_graph.slowestOf(cover.sets) + kDraftTurnWorth * m_graph.unit() * turnsEach;
        };
        return m_drafting ? cost(a) < cost(b) : isBetter(a.lanes.routes, b.lanes.routes);
    }

    ShapedCover reshaped(const ShapedCover& from, Effort effort, Random& random) const
    {
        CellSchedule schedule = randomShapeSchedule(m_laneTime / m_graph.unit(), m_drafting, random);
        ShapedCover best =
            annealed(from, schedule, m_laneTime > 0 ? effort.take(kShapingShare) : effort, random);
        schedule.temperature = kEveningTemperature;
        for (int pass = 0; m_laneTime > 0 && pass < kEveningPasses && !effort.isSpent(); ++pass)
            if (ShapedCover evened = annealed(best, schedule, effort.take(kEveningShare), random);
                prefers(evened, best))
                best = std::move(evened);
        return best;
    }

private:
    ShapedCover annealed(const ShapedCover& from, const CellSchedule& schedule, const Effort& effort,
                         Random& random) const
    {
        LaneModel model{from.lanes.vertical,
                        m_drafting ? m_graph.loadsOf(from.sets) : timesOf(from.lanes.routes), m_laneTime};
        return shaped(
            CellAnnealer(m_graph, from.sets, Freedom(), schedule, random, std::move(model)).run(effort, 0),
            1);
    }

    const GridProblem& m_problem;
    const SearchGraph& m_graph;
    double m_laneTime;
    Deadline m_deadline;
    /// In partly blocked cells, the times of paths around trees say little about the times after refinement.
    bool m_drafting;
};

} // namespace

GridRoutes searchShapes(const GridProblem& problem, const SearchGraph& graph, VertexSets sets,
                        const SearchSettings& settings, const Effort& effort,
                        const std::function<void(const GridRoutes&)>& found)
{
    const Shaper shaper(problem, graph, effort.deadline);
    const Stopwatch watch;
    ShapedCover best = shaper.shaped(std::move(sets), settings.threads);
    // Each run ends by finding the lanes of its sets, as was just done, but on one thread. Leave time for
    // that.
    const double reserve = settings.threads * watch.seconds();
    found(best.lanes.routes);

    const double size = graph.vertexCount();
    Random random(settings.seed + 1);
    int fruitless = 0;
    runRounds(
        effort.within(effort.deadline.remaining() - reserve),
        {kFirstShapeRun.on(size), std::min(kLongestShapeRun.on(size), kLongestShapeRunAtMost.on(size)),
         kLargestShapeRunShare},
        chainsFor(graph, settings.threads), random,
        [&](const Effort& run, Random& stream, int) { return shaper.reshaped(best, run, stream); },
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
