#include "planner/search/cells/cell_search.h"

#include "planner/search/cells/first_sets.h"
#include "planner/search/cells/perturbation.h"
#include "planner/search/common/neighbourhood.h"

namespace canopy {
namespace {

/// Blocks stop growing when a robot would have fewer than this many.
constexpr int kFewestBlocksPerRobot = 24;
/// A finer level only tidies up what the coarser one has decided, so it starts at most this hot.
constexpr double kHottestFineLevel = 0.4;

/// A search has stalled once it has gone as long without a gain as it took to make the last, and this many
/// runs more.
constexpr int kRunsToStall = 80;
/// Many short runs find more than a few long ones. On a huge map, the first run has the second length.
constexpr MoveCount kFirstCellRun{1e4, 20};
constexpr MoveCount kFirstCellRunAtMost{1e6, 1};
constexpr MoveCount kLongestCellRun{0, 500};
constexpr double kLargestCellRunShare = 0.15;

/// The share of runs that start from newly grown sets, and of the rest that move only a few robots.
constexpr double kFreshSetsChance = 0.25;
constexpr double kNeighbourhoodChance = 0.5;
/// After one perturbation, the chance of another.
constexpr double kRepeatPerturbationChance = 0.4;
/// Robots this close count as sharing a dock when sets are grown. See `CellSearch::dockRadius`.
constexpr double kFirstDockSpacings = 0.5;
constexpr Range kDockSpacings{0.03, 3};

/// What a run's settings are drawn from. Open ground does best with a cool run. Mazes and crowded docks need
/// heat and cheap detours to get robots past each other. Drawing at random serves both without tuning.
struct CellRunRanges {
    Range firstTemperature;
    Range basePrice;
    Range adaptation;
    Range perimeterCost;
    double perturbationChance;
    double coarsestLevelChance; ///< Of starting on the coarsest useful level, and not on any.
};
constexpr CellRunRanges kRangesForManyRuns{{0.2, 4}, {0.005, 0.3}, {1, 40}, {0.005, 0.15}, 0.7, 0.6};
/// On a large map there is time for few runs, so none is spent on the extremes.
constexpr CellRunRanges kRangesForFewRuns{{0.2, 2.5}, {0.03, 0.3}, {15, 40}, {0.03, 0.15}, 0.3, 0.9};
constexpr Range kCellSoftness{1.5, 6};
constexpr double kLastCellTemperature = 0.05;

CellSchedule randomSchedule(const CellRunRanges& ranges, Random& random)
{
    CellSchedule schedule;
    schedule.temperature = {random.logUniform(ranges.firstTemperature), kLastCellTemperature};
    schedule.pricing = {random.logUniform(kCellSoftness), random.logUniform(ranges.basePrice),
                        random.logUniform(ranges.adaptation)};
    schedule.perimeterCost = random.logUniform(ranges.perimeterCost);
    return schedule;
}

} // namespace

CellSearch::CellSearch(const GridProblem& problem, const SearchSettings& settings, const VertexSets* allowed)
    : m_problem(problem), m_threads(settings.threads), m_random(settings.seed), m_graph(searchGraph(problem)),
      m_pool(allowsVariety(problem))
{
    if (allowed != nullptr)
        m_allowed.emplace(m_graph.vertexCount(), *allowed);
    m_pool.add(coverOf(m_allowed ? freshSets(m_random)
                                 : growSets(m_graph, dockRadius(kFirstDockSpacings), m_random)));
}

CellSearch::Cover CellSearch::coverOf(VertexSets sets) const
{
    const std::vector<double> loads = m_graph.loadsOf(sets);
    return {std::move(sets), loads};
}

std::vector<bool> CellSearch::neighbourhood(const VertexSets& sets, Random& random) const
{
    const Ownership owners(m_graph.vertexCount(), sets);
    const auto forEachTouching = [&](int robot, const auto& visit) {
        for (const int vertex : sets[robot])
            for (const auto& arc : m_graph.arcsOf(vertex))
                visit(owners.randomOwner(arc.to, random));
    };
    std::vector<bool> moving(sets.size());
    for (const int robot : pickNeighbourhood(m_graph.loadsOf(sets), forEachTouching, random))
        moving[robot] = true;
    return moving;
}

int CellSearch::dockRadius(double spacings) const
{
    return static_cast<int>(spacings *
                            std::sqrt(static_cast<double>(m_graph.vertexCount()) / m_problem.robotCount()));
}

VertexSets CellSearch::freshSets(Random& random) const
{
    if (m_allowed || (allowsVariety(m_problem) && random.coinFlip()))
        return growThroughOthers(m_graph, allowed(), random);
    return growSets(m_graph, dockRadius(random.logUniform(kDockSpacings)), random);
}

VertexSets CellSearch::anneal(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                              const CellSchedule& schedule, int levels, Effort effort, double target,
                              Random& random) const
{
    effort.deadline.check();
    if (levels == 0)
        return CellAnnealer(graph, sets, freedom, schedule, random).run(effort, target);
    const Coarsening coarse(graph, sets);
    Freedom coarseFreedom = freedom;
    for (auto& pin : coarseFreedom.pinned)
        pin.first = coarse.coarseOf[pin.first];
    const VertexSets rough =
        coarse.refined(anneal(coarse.graph, coarse.coarsened(sets), coarseFreedom, schedule, levels - 1,
                              effort.take(levels / (levels + 1.0)), target, random));
    CellSchedule cooler = schedule;
    cooler.temperature.first = std::min(schedule.temperature.first, kHottestFineLevel);
    if (effort.deadline.cancelled())
        throw Interrupted();
    return CellAnnealer(graph, rough, freedom, cooler, random).run(effort, target);
}

CellSearch::Cover CellSearch::runOnce(const Effort& effort, double target, Random& random) const
{
    const bool fresh = random.chance(kFreshSetsChance);
    const Cover& base = m_pool.pick(random);
    VertexSets sets = fresh ? freshSets(random) : base.solution;
    const bool varied = allowsVariety(m_problem);
    const CellRunRanges& ranges = varied ? kRangesForManyRuns : kRangesForFewRuns;
    const bool local = varied && !fresh && m_problem.robotCount() > 2 && random.chance(kNeighbourhoodChance);
    Freedom freedom{allowed(), local ? neighbourhood(sets, random) : std::vector<bool>()};
    for (bool again = !fresh && random.chance(ranges.perturbationChance); again;
         again = random.chance(kRepeatPerturbationChance))
        perturbSets(m_graph, sets, freedom, random);

    // The further from even the loads are, the coarser the blocks that must move. Each level makes
    // blocks four times as large.
    const double blocksPerRobot =
        static_cast<double>(m_graph.vertexCount()) / m_problem.robotCount() / kFewestBlocksPerRobot;
    const double excess = std::max(0.0, m_graph.slowestOf(sets) - target) / m_graph.unit();
    const int useful =
        m_allowed ? 0 : static_cast<int>(std::log2(std::max(1.0, std::min(blocksPerRobot, excess))) / 2);
    const int levels = random.chance(ranges.coarsestLevelChance) ? useful : random.between(0, useful);
    return coverOf(anneal(m_graph, sets, freedom, randomSchedule(ranges, random), levels, effort,
                          local ? 0 : target, random));
}

void CellSearch::run(const Effort& effort, double target, Patience patience, const Listener& improved)
{
    const double size = m_graph.vertexCount();
    int runs = 0;
    int lastGain = 0;
    runRounds(
        effort,
        {std::min(kFirstCellRun.on(size), kFirstCellRunAtMost.on(size)), kLongestCellRun.on(size),
         kLargestCellRunShare},
        chainsFor(m_graph, m_threads), m_random,
        [&](const Effort& run, Random& random, int) { return runOnce(run, target, random); },
        [&](Cover cover) {
            const bool better = clearlyLess(cover.time, m_pool.best().time);
            m_pool.add(std::move(cover));
            ++runs;
            if (better) {
                lastGain = runs;
                improved(best());
            }
        },
        [&] {
            return !clearlyLess(target, m_pool.best().time) ||
                   (patience == Patience::UntilStalled && runs > 2 * lastGain + kRunsToStall);
        });
}

} // namespace canopy
