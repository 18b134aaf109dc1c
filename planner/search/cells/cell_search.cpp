#include "planner/search/cells/cell_search.h"

#include "planner/search/cells/first_sets.h"
#include "planner/search/cells/perturbation.h"
#include "planner/search/common/neighbourhood.h"

namespace canopy {
namespace {

/// Blocks stop growing when a robot would have fewer than this many.
constexpr int kFewestBlocksPerRobot = 24;

/// A search has stalled once it has gone as long without a gain as it took to make the last, and this many
/// runs more.
constexpr int kRunsToStall = 80;
/// In moves per vertex. Many short runs find more than a few long ones.
constexpr double kLongestCellRun = 500;

constexpr double kFreshSetsChance = 0.25;
constexpr double kNeighbourhoodChance = 0.5;
/// A finer level only tidies up what the coarser one has decided.
constexpr double kHottestFineLevel = 0.4;

/// Open ground likes it cool; mazes and docks need heat, and cheap detours, to get robots past each other.
/// Where there is time for few runs, none is spent on the extremes.
CellSchedule randomSchedule(bool varied, Random& random)
{
    CellSchedule schedule;
    schedule.temperature = {random.logUniform(0.2, varied ? 4 : 2.5), 0.05};
    schedule.pricing = {random.logUniform(1.5, 6), random.logUniform(varied ? 0.005 : 0.03, 0.3),
                        random.logUniform(varied ? 1 : 15, 40)};
    schedule.perimeterCost = random.logUniform(varied ? 0.005 : 0.03, 0.15);
    return schedule;
}

} // namespace

CellSearch::CellSearch(const Problem& problem, const SearchSettings& settings, const VertexSets* allowed)
    : m_problem(problem), m_threads(settings.threads), m_random(settings.seed), m_graph(searchGraph(problem)),
      m_pool(allowsVariety(problem))
{
    if (allowed != nullptr)
        m_allowed.emplace(m_graph.vertexCount(), *allowed);
    m_pool.add(coverOf(m_allowed ? freshSets(m_random) : growSets(m_graph, dockRadius(0.5), m_random)));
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
    if (m_allowed || (allowsVariety(m_problem) && random.chance(0.5)))
        return growThroughOthers(m_graph, allowed(), random);
    return growSets(m_graph, dockRadius(random.logUniform(0.03, 3)), random);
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
    for (auto& anchor : coarseFreedom.anchors)
        anchor.first = coarse.coarseOf[anchor.first];
    const VertexSets rough =
        coarse.refined(anneal(coarse.graph, coarse.coarsened(sets), coarseFreedom, schedule, levels - 1,
                              effort.take(levels / (levels + 1.0)), target, random));
    CellSchedule cooler = schedule;
    cooler.temperature.first = std::min(schedule.temperature.first, kHottestFineLevel);
    if (effort.deadline.cancelled())
        throw Interrupted();
    return CellAnnealer(graph, rough, freedom, cooler, random).run(effort, target);
}

CellSearch::Cover CellSearch::tryOnce(const Effort& effort, double target, Random& random) const
{
    const bool fresh = random.chance(kFreshSetsChance);
    const Cover& base = m_pool.pick(random);
    VertexSets sets = fresh ? freshSets(random) : base.solution;
    const bool varied = allowsVariety(m_problem);
    const bool local = varied && !fresh && m_problem.robotCount() > 2 && random.chance(kNeighbourhoodChance);
    Freedom freedom{allowed(), local ? neighbourhood(sets, random) : std::vector<bool>()};
    for (bool again = !fresh && random.chance(varied ? 0.7 : 0.3); again; again = random.chance(0.4))
        perturbSets(m_graph, sets, freedom, random);

    // The further from even the loads are, the coarser the blocks that must move.
    const double blocksPerRobot =
        static_cast<double>(m_graph.vertexCount()) / m_problem.robotCount() / kFewestBlocksPerRobot;
    const double excess = std::max(0.0, heaviestSet(m_problem.graph(), sets) - target) / m_graph.unit();
    const int useful =
        m_allowed ? 0 : static_cast<int>(std::log2(std::max(1.0, std::min(blocksPerRobot, excess))) / 2);
    const int levels = random.chance(varied ? 0.6 : 0.9) ? useful : random.between(0, useful);
    return coverOf(anneal(m_graph, sets, freedom, randomSchedule(varied, random), levels, effort,
                          local ? 0 : target, random));
}

void CellSearch::run(const Effort& effort, double target, Patience patience, const Listener& improved)
{
    const double size = m_graph.vertexCount();
    int runs = 0;
    int lastGain = 0;
    runRounds(
        effort, {std::min(1e4 + 20 * size, 1e6 + size), kLongestCellRun * size, 0.15},
        chainsFor(m_graph, m_threads), m_random,
        [&](const Effort& run, Random& random, int) { return tryOnce(run, target, random); },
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
