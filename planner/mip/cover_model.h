#pragma once

#include "planner/base/deadline.h"
#include "planner/graph/subgraph.h"
#include "planner/mip/linear_model.h"
#include "planner/mip/weight_scale.h"
#include "planner/model/cover/cover_problem.h"

namespace canopy {

enum class Formulation { Tight, Paper };

struct ModelSize {
    std::int64_t variables = 0;
    std::int64_t constraints = 0;
};

/// The size of a model, counted without building it. Without residual graphs, that of the full model.
/// A tight model that is built with an incumbent is smaller.
ModelSize modelSize(const CoverProblem& problem, Formulation formulation,
                    const VertexSets* residuals = nullptr);

/// The min-max rooted tree cover as a MIP, over each robot's residual graph. planner/mip/README.md writes it
/// out.
///
/// This class holds what the formulations share: τ, the variables y that put a vertex in a robot's tree, and
/// the rows `makespan`, `cover` and `rooted`. Each formulation adds the variables and rows that make trees.
class CoverModel {
public:
    /// The variable τ, which is the whole objective.
    static constexpr int kTau = 0;

    /// With `tauLimit`, the tight formulation leaves out what no cover of at most that τ can use.
    static std::unique_ptr<CoverModel> build(const CoverProblem& problem, const VertexSets& residuals,
                                             Formulation formulation, double tauLimit = kInfinity,
                                             const Deadline& deadline = {}, const WeightScale& scale = {});
    virtual ~CoverModel() = default;

    const LinearModel& linear() const { return m_linear; }
    /// Every variable's value, flows included, for a cover that lies within the model.
    std::vector<double> encode(TreeCover cover) const;
    /// The cover that the values describe, unless they fail to describe one.
    std::optional<TreeCover> decode(std::span<const double> values) const;

protected:
    /// One robot's part of the model.
    struct Block {
        int robot;
        Subgraph graph;
        int root;                 ///< As a member of `graph`.
        std::vector<int> holds{}; ///< y, by member.
        std::vector<std::array<int, 2>>
            uses{}; ///< By edge of `graph`: variables that put it in the tree, or -1.
        std::vector<std::array<int, 2>> flows{}; ///< Likewise.
    };

    /// A tree edge seen from the root. Ends are numbered 0 for the edge's tail and 1 for its head.
    struct Branch {
        int edge; ///< Index into the block's edges.
        int childEnd;
        int verticesBelow;
    };

    explicit CoverModel(const CoverProblem& problem) : m_problem(problem) {}

    virtual LinearModel::Domain tauDomain() const { return LinearModel::Domain::Continuous; }
    /// The part of a residual graph that gets variables.
    virtual VertexSet usable(int /*robot*/, const VertexSet& residual) const { return residual; }
    /// Adds the block's variables, y first, and the rows that make them one tree.
    virtual void addTree(Block& block) = 0;
    virtual void encodeBranch(const Block& block, const Branch& branch,
                              std::vector<double>& values) const = 0;
    virtual bool ordersTwins() const { return false; }

    /// Such as "2_5_7" for robot 2 and cell [5, 7].
    std::string label(const Block& block, int member) const;
    /// Such as "2_5_7_s" for the edge that leaves that cell southwards.
    std::string label(const Block& block, const Subgraph::Edge& edge, int fromEnd = 0) const;
    static int endOf(const Subgraph::Edge& edge, int end) { return end == 0 ? edge.tail : edge.head; }

    const CoverProblem& problem() const { return m_problem; }
    double modelWeight(int robot, int edge) const
    {
        return m_scale.toModel(m_problem.loadFactor(robot) * m_problem.graph().edgeWeight(edge));
    }
    LinearModel& model() { return m_linear; }

private:
    LinearModel::Terms weightTerms(const Block& block, double sign) const;
    void addMakespanRow(const Block& block);
    void addRootedRow(const Block& block);
    void addCoverRows();
    void addOrderRows();
    void encodeTree(const Block& block, const Tree& tree, std::vector<double>& values) const;

    const CoverProblem& m_problem;
    WeightScale m_scale;
    LinearModel m_linear;
    std::vector<Block> m_blocks;
    std::vector<std::vector<int>> m_twins; ///< Groups of interchangeable robots, heaviest tree first.
};

} // namespace canopy
