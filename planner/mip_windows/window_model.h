#pragma once

#include "planner/mip/linear_model.h"
#include "planner/mip_windows/block_graph.h"

namespace canopy {

/// The tree cover model of one window, on its blocks. planner/mip/README.md writes it out.
///
/// Each robot's blocks are put in an order that agrees with its present tree, and a block may hang only from
/// an earlier one. No cycle is then possible, so the model needs no flows, and its relaxation is tight enough
/// for CBC to solve in milliseconds. The order is drawn anew for each window.
class WindowModel {
public:
    /// `unit` is a typical edge weight. The cover and the window must outlive the model.
    WindowModel(const WorkingCover& cover, const Window& window, int grain, const LoadCost& cost, double unit,
                Random& random);

    const LinearModel& linear() const { return m_linear; }
    /// The present cover.
    const std::vector<double>& start() const { return m_start; }
    std::vector<SetChange> decode(std::span<const double> values) const;

private:
    int addVariable(LinearModel::Domain domain, double start);
    /// Adds a robot's choice of blocks, and returns the terms of its load.
    LinearModel::Terms addTree(int index, Random& random);
    void addHanging(int holds, const LinearModel::Terms& parents, double ownWeight, LinearModel::Terms& load);
    /// Adds to the objective what the load costs.
    void addLoadCost(LinearModel::Terms load, const LoadCost& cost);
    void addCoverRows();
    double startValueOf(const LinearModel::Terms& terms) const;

    const WorkingCover& m_cover;
    const Window& m_window;
    BlockGraph m_graph;
    double m_unit;
    double m_mostLoad;
    LinearModel m_linear;
    std::vector<double> m_start;
    std::vector<std::vector<int>> m_holds; ///< By the window's robot and block: the variable, or −1.
};

} // namespace canopy
