#include "planner/mip_windows/working_cover.h"

#include "planner/base/assertions.h"
#include "planner/graph/subgraph.h"

namespace canopy {
namespace {

VertexSet changed(const VertexSet& set, const SetChange& change)
{
    assert(std::ranges::is_sorted(set) && std::ranges::is_sorted(change.added) &&
           std::ranges::is_sorted(change.dropped));
    VertexSet kept;
    std::ranges::set_difference(set, change.dropped, std::back_inserter(kept));
    VertexSet result;
    std::ranges::set_union(kept, change.added, std::back_inserter(result));
    return result;
}

} // namespace

WorkingCover::WorkingCover(const CoverProblem& problem, const VertexSets* residuals, const TreeCover& start)
    : m_problem(problem), m_trees(start.size()), m_loads(start.size()),
      m_holders(problem.graph().vertexCount())
{
    for (int robot = 0; robot < sizeOf(start); ++robot) {
        replace(robot, minimumSpanningTree(problem.graph(), start[robot].vertices));
        if (residuals == nullptr)
            continue;
        std::vector<bool>& residual = m_residuals.emplace_back(m_holders.size());
        for (const int vertex : (*residuals)[robot])
            residual[vertex] = true;
    }
}

void WorkingCover::replace(int robot, Tree tree)
{
    for (const int vertex : m_trees[robot].vertices)
        std::erase(m_holders[vertex], robot);
    for (const int vertex : tree.vertices)
        m_holders[vertex].push_back(robot);
    m_loads[robot] = m_problem.load(robot, tree);
    m_trees[robot] = std::move(tree);
}

bool WorkingCover::apply(const std::vector<SetChange>& changes, const LoadCost& cost)
{
    const double limit = tau();
    TreeCover trees;
    double before = 0;
    double after = 0;
    for (const SetChange& change : changes) {
        const Tree& tree = trees.emplace_back(
            minimumSpanningTree(m_problem.graph(), changed(m_trees[change.robot].vertices, change)));
        assert(std::ranges::all_of(change.added, [&](int vertex) { return mayHold(change.robot, vertex); }));
        assert(std::ranges::binary_search(tree.vertices, m_problem.root(change.robot)));
        const double load = m_problem.load(change.robot, tree);
        if (tree.edges.size() + 1 != tree.vertices.size() || load > limit)
            return false;
        before += cost(m_loads[change.robot]);
        after += cost(load);
    }
    if (clearlyLess(before, after))
        return false;

    const auto staysCovered = [&](int vertex) {
        const auto isChanged = [&](int robot) {
            return std::ranges::count(changes, robot, &SetChange::robot) > 0;
        };
        return !m_problem.mustCover(vertex) || !std::ranges::all_of(m_holders[vertex], isChanged) ||
               std::ranges::any_of(trees, [&](const Tree& tree) {
                   return std::ranges::binary_search(tree.vertices, vertex);
               });
    };
    for (const SetChange& change : changes)
        if (!std::ranges::all_of(change.dropped, staysCovered))
            return false;
    for (int index = 0; index < sizeOf(changes); ++index)
        replace(changes[index].robot, std::move(trees[index]));
    return true;
}

} // namespace canopy
