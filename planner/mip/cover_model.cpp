#include "planner/mip/cover_model.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/mip/paper_model.h"
#include "planner/mip/tight_model.h"

#include <fmt/format.h>

#include <set>

namespace canopy {

ModelSize modelSize(const CoverProblem& problem, Formulation formulation, const VertexSets* residuals)
{
    const CoverGraph& graph = problem.graph();
    std::vector<std::int64_t> regionSize(problem.regions().size());
    std::vector<std::int64_t> regionEdges(problem.regions().size());
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        ++regionSize[problem.regionOf(vertex)];
    for (const int edge : graph.edges())
        ++regionEdges[problem.regionOf(graph.tail(edge))];

    ModelSize size{1, 0};
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        size.constraints += problem.mustCover(vertex) ? 1 : 0;
    std::set<std::pair<int, double>> roots;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        const int root = problem.root(robot);
        std::int64_t vertices = regionSize[problem.regionOf(root)];
        std::int64_t edges = regionEdges[problem.regionOf(root)];
        int rootDegree = graph.degree(root);
        if (residuals != nullptr) {
            const Subgraph residual(graph, (*residuals)[robot]);
            vertices = residual.vertexCount();
            edges = sizeOf(residual.edges());
            rootDegree = 0;
            residual.forEachNeighbour(residual.memberOf(root), [&](int, double) { ++rootDegree; });
        }
        const bool twin = !roots.emplace(root, problem.loadFactor(robot)).second;
        const ModelSize block = formulation == Formulation::Paper
                                    ? PaperModel::treeSize(vertices, edges)
                                    : TightModel::treeSize(vertices, edges, rootDegree);
        size.variables += block.variables;
        size.constraints += block.constraints + 2 + (twin && formulation == Formulation::Tight ? 1 : 0);
    }
    return size;
}

std::unique_ptr<CoverModel> CoverModel::build(const CoverProblem& problem, const VertexSets& residuals,
                                              Formulation formulation, double tauLimit,
                                              const Deadline& deadline, const WeightScale& scale)
{
    std::unique_ptr<CoverModel> built;
    if (formulation == Formulation::Paper)
        built = std::make_unique<PaperModel>(problem);
    else
        built = std::make_unique<TightModel>(problem, tauLimit);
    built->m_scale = scale;
    built->m_linear.title = "Min-max rooted tree cover";
    built->m_linear.setCost(built->m_linear.addVariable("tau", built->tauDomain()), 1);
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        deadline.check();
        Subgraph graph(problem.graph(), built->usable(robot, residuals[robot]));
        const int root = graph.memberOf(problem.root(robot));
        built->m_blocks.push_back({robot, std::move(graph), root});
        Block& block = built->m_blocks.back();
        built->addTree(block);
        built->addMakespanRow(block);
        built->addRootedRow(block);
    }
    built->addCoverRows();
    if (built->ordersTwins())
        built->addOrderRows();
    return built;
}

std::string CoverModel::label(const Block& block, int member) const
{
    return fmt::format("{}_{}", block.robot, m_problem.graph().vertexName(block.graph.vertex(member)));
}

std::string CoverModel::label(const Block& block, const Subgraph::Edge& edge, int fromEnd) const
{
    return label(block, endOf(edge, fromEnd)) + '_' + m_problem.graph().wayName(edge.edge, fromEnd == 0);
}

LinearModel::Terms CoverModel::weightTerms(const Block& block, double sign) const
{
    LinearModel::Terms terms;
    for (int edge = 0; edge < sizeOf(block.uses); ++edge)
        for (const int variable : block.uses[edge])
            if (variable >= 0)
                terms.push_back({variable, sign * modelWeight(block.robot, block.graph.edges()[edge].edge)});
    return terms;
}

void CoverModel::addMakespanRow(const Block& block)
{
    LinearModel::Terms terms = weightTerms(block, 1);
    terms.push_back({kTau, -1});
    m_linear.addRow(fmt::format("makespan_{}", block.robot), terms, LinearModel::Sense::AtMost, 0);
}

void CoverModel::addRootedRow(const Block& block)
{
    m_linear.addRow(fmt::format("rooted_{}", block.robot), {{block.holds[block.root], 1}},
                    LinearModel::Sense::Equal, 1);
}

void CoverModel::addCoverRows()
{
    std::vector<LinearModel::Terms> holders(m_problem.graph().vertexCount());
    for (const Block& block : m_blocks)
        for (int member = 0; member < block.graph.vertexCount(); ++member)
            holders[block.graph.vertex(member)].push_back({block.holds[member], 1});
    for (int vertex = 0; vertex < sizeOf(holders); ++vertex)
        if (m_problem.mustCover(vertex))
            m_linear.addRow("cover_" + m_problem.graph().vertexName(vertex), holders[vertex],
                            LinearModel::Sense::AtLeast, 1);
}

void CoverModel::addOrderRows()
{
    std::map<std::tuple<int, double, VertexSet>, std::vector<int>> groups;
    for (const Block& block : m_blocks)
        groups[{m_problem.root(block.robot), m_problem.loadFactor(block.robot), block.graph.vertices()}]
            .push_back(block.robot);
    for (const auto& entry : groups) {
        const std::vector<int>& robots = m_twins.emplace_back(entry.second);
        for (int i = 1; i < sizeOf(robots); ++i) {
            LinearModel::Terms terms = weightTerms(m_blocks[robots[i - 1]], 1);
            const LinearModel::Terms lighter = weightTerms(m_blocks[robots[i]], -1);
            terms.insert(terms.end(), lighter.begin(), lighter.end());
            m_linear.addRow(fmt::format("order_{}", robots[i]), terms, LinearModel::Sense::AtLeast, 0);
        }
    }
}

void CoverModel::encodeTree(const Block& block, const Tree& tree, std::vector<double>& values) const
{
    const auto& edges = block.graph.edges();
    const std::set<int> inTree(tree.edges.begin(), tree.edges.end());
    std::vector<std::vector<Branch>> leaving(block.graph.vertexCount());
    for (int edge = 0; edge < sizeOf(edges); ++edge) {
        if (inTree.contains(edges[edge].edge)) {
            leaving[edges[edge].tail].push_back({edge, 1, 0});
            leaving[edges[edge].head].push_back({edge, 0, 0});
        }
    }
    values[block.holds[block.root]] = 1;
    std::vector<Branch> order = leaving[block.root];
    for (int i = 0; i < sizeOf(order); ++i) {
        const Branch reached = order[i];
        for (const Branch& onward : leaving[endOf(edges[reached.edge], reached.childEnd)])
            if (onward.edge != reached.edge)
                order.push_back(onward);
    }
    // Else the tree is not connected, or leaves the model.
    assert(order.size() == tree.edges.size());
    std::vector<int> below(block.graph.vertexCount(), 1);
    for (auto branch = order.rbegin(); branch != order.rend(); ++branch) {
        const int child = endOf(edges[branch->edge], branch->childEnd);
        branch->verticesBelow = below[child];
        below[endOf(edges[branch->edge], 1 - branch->childEnd)] += below[child];
        values[block.holds[child]] = 1;
        encodeBranch(block, *branch, values);
    }
}

std::vector<double> CoverModel::encode(TreeCover cover) const
{
    const CoverGraph& graph = m_problem.graph();
    for (const std::vector<int>& robots : m_twins) {
        TreeCover trees;
        for (const int robot : robots)
            trees.push_back(std::move(cover[robot]));
        std::stable_sort(trees.begin(), trees.end(), [&](const Tree& a, const Tree& b) {
            return treeWeight(graph, a) > treeWeight(graph, b);
        });
        for (int i = 0; i < sizeOf(robots); ++i)
            cover[robots[i]] = std::move(trees[i]);
    }
    std::vector<double> values(m_linear.variables().size());
    for (const Block& block : m_blocks) {
        encodeTree(block, cover[block.robot], values);
        double weight = 0;
        for (const int edge : cover[block.robot].edges)
            weight += modelWeight(block.robot, edge);
        values[kTau] = std::max(values[kTau], weight);
    }
    return values;
}

std::optional<TreeCover> CoverModel::decode(std::span<const double> values) const
{
    const auto chosen = [&](int variable) { return variable >= 0 && values[variable] > 0.5; };
    TreeCover cover;
    std::vector<bool> covered(m_problem.graph().vertexCount());
    for (const Block& block : m_blocks) {
        Tree& tree = cover.emplace_back();
        DisjointSets joined(block.graph.vertexCount());
        for (int index = 0; index < sizeOf(block.uses); ++index) {
            const Subgraph::Edge& edge = block.graph.edges()[index];
            if ((chosen(block.uses[index][0]) || chosen(block.uses[index][1])) &&
                joined.unite(edge.tail, edge.head))
                tree.edges.push_back(edge.edge);
        }
        for (int member = 0; member < block.graph.vertexCount(); ++member) {
            if (joined.find(member) == joined.find(block.root)) {
                tree.vertices.push_back(block.graph.vertex(member));
                covered[tree.vertices.back()] = true;
            }
        }
        if (tree.vertices.size() != tree.edges.size() + 1)
            return std::nullopt;
    }
    for (int vertex = 0; vertex < sizeOf(covered); ++vertex)
        if (!covered[vertex] && m_problem.mustCover(vertex))
            return std::nullopt;
    return cover;
}

} // namespace canopy
