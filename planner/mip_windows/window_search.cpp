#include "planner/mip_windows/window_search.h"

#include "planner/mip/cbc_solver.h"
#include "planner/mip_windows/window_model.h"

namespace canopy {
namespace {

constexpr int kWindowsPerChain = 3;
/// What a window counts for in a counted effort.
constexpr double kMovesPerWindow = 2e3;
constexpr int kNodesPerWindow = 30;
constexpr int kMostRobots = 4;

/// A window has at least the first number of blocks. The most that it may have starts at the second, and
/// grows by as much again for every `kWindowsPerGrowth` that gain nothing, up to the third.
constexpr double kFewestBlocks = 10;
constexpr double kFirstMostBlocks = 20;
constexpr double kMostBlocks = 100;
constexpr double kWindowsPerGrowth = 100;
/// The chance that blocks are single vertices. Otherwise they may be so large that the window could hold its
/// robots' ground this many times over, which lets whole rooms and branches change hands.
constexpr double kFineChance = 0.35;
constexpr double kCoarsestGrounds = 8;
/// Blocks come out about this share of the size that they may have.
constexpr double kBlockFill = 0.7;

/// A load cost's softness, in edges, lies in this range. Its upper end grows by a share of the tree.
constexpr Range kSoftEdges{0.5, 2};
constexpr double kSoftTreeShare = 0.1;
constexpr Range kBasePrices{0.02, 0.3};

/// The search gives up after this many windows a vertex without a gain, or as many as came before the last
/// gain, whichever is more.
constexpr double kPatiencePerVertex = 3;

} // namespace

WindowSearch::WindowSearch(const CoverProblem& problem, const VertexSets* residuals, const TreeCover& start,
                           const SearchSettings& settings)
    : m_cover(problem, residuals, start), m_threads(settings.threads), m_random(settings.seed)
{
}

WindowSearch::Job WindowSearch::nextJob()
{
    const CoverProblem& problem = m_cover.problem();
    const double stalled = m_solved - m_solvedAtLastGain;
    const double mostBlocks = std::min(kMostBlocks, kFirstMostBlocks * (1 + stalled / kWindowsPerGrowth));
    const double blocks = m_random.logUniform(kFewestBlocks, mostBlocks);
    const int robots = m_random.between(2, kMostRobots);
    const double vertices =
        static_cast<double>(robots) * problem.graph().vertexCount() / problem.robotCount();
    const int grain =
        m_random.chance(kFineChance)
            ? 1
            : static_cast<int>(m_random.logUniform(2, std::max(3.0, kCoarsestGrounds * vertices / blocks)));
    Window window =
        chooseWindow(m_cover, static_cast<int>(blocks * (1 + kBlockFill * (grain - 1))), robots, m_random);

    const int heaviest = std::ranges::max(window.robots, {}, [&](int robot) { return m_cover.load(robot); });
    const double top = m_cover.load(heaviest);
    const double edges = std::max(1, sizeOf(m_cover.trees()[heaviest].edges));
    const double unit = (top > 0 ? top : m_cover.tau()) / edges;
    const LoadCost cost{top,
                        unit * m_random.logUniform(kSoftEdges.low, kSoftEdges.high + kSoftTreeShare * edges),
                        m_random.logUniform(kBasePrices)};
    return {std::move(window), grain, unit, cost, Random(m_random.next())};
}

void WindowSearch::solve(Job& job, const Deadline& deadline) const
{
    if (job.window.vertices.empty() || deadline.expired())
        return;
    const WindowModel model(m_cover, job.window, job.grain, job.cost, job.unit, job.random);
    CbcRequest request{model.start(), SolverBudget(deadline), kNodesPerWindow};
    request.quick = true;
    request.onSolution = [&](std::span<const double> values) { job.changes = model.decode(values); };
    solveWithCbc(model.linear(), request);
}

bool WindowSearch::hasDriedUp() const
{
    const double patience = kPatiencePerVertex * m_cover.problem().graph().vertexCount();
    return m_solved - m_solvedAtLastGain > std::max<double>(patience, m_solvedAtLastGain);
}

void WindowSearch::run(Effort& effort, double target, const Listener& listener)
{
    const CoverGraph& graph = m_cover.problem().graph();
    const int roundSize = kWindowsPerChain * (effort.counted ? kCountedChains : m_threads);
    while (!effort.isSpent() && clearlyLess(target, tau()) && !hasDriedUp()) {
        std::vector<Job> jobs;
        while (sizeOf(jobs) < roundSize)
            jobs.push_back(nextJob());
        listener.solving(jobs.front().window);
        parallelFor(roundSize, m_threads, [&](int index, int) { solve(jobs[index], effort.deadline); });
        effort.moves -= kMovesPerWindow * roundSize;
        m_solved += roundSize;

        const double before = tau();
        for (const Job& job : jobs)
            m_cover.apply(job.changes, job.cost);
        double heaviest = 0;
        for (const Tree& tree : m_cover.trees())
            heaviest = std::max(heaviest, setWeight(graph, tree.vertices));
        if (clearlyLess(tau(), before))
            m_solvedAtLastGain = m_solved;
        if (m_solvedAtLastGain == m_solved || clearlyLess(heaviest, m_lightestHeaviestSet))
            listener.improved(m_cover.trees());
        m_lightestHeaviestSet = std::min(m_lightestHeaviestSet, heaviest);
        if (effort.afterRound)
            effort.afterRound();
    }
}

} // namespace canopy
