#pragma once

#include "planner/search/cells/branch_finder.h"
#include "planner/search/common/effort.h"
#include "planner/search/common/load_balance.h"

namespace canopy {

/// The settings of one run. Costs and loads are in units of `SearchGraph::unit()`.
struct CellSchedule {
    Ramp temperature;
    Pricing pricing;
    double perimeterCost = 0; ///< Per block side. It keeps sets compact, and so free to move.
    double laneCost = 0;      ///< Per lane, where lanes are modelled.
};

/// An estimate of turns for runs on single cells: each vertex has a direction, and each lane costs time.
struct LaneModel {
    std::vector<std::uint8_t> vertical;
    std::vector<double> loads; ///< Each robot's true time at the start.
    double laneTime = 0;
};

/// Simulated annealing on overlapping connected vertex sets, to minimise the heaviest.
///
/// A move lets a robot share a vertex beside its set, drop a shared one, or take one over. Where the loser
/// would lose touch with a branch, the branch goes along.
class CellAnnealer {
public:
    CellAnnealer(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                 const CellSchedule& schedule, Random& random, std::optional<LaneModel> lanes = std::nullopt);

    /// Returns the best sets seen. It ends early once no load exceeds `target`.
    VertexSets run(const Effort& effort, double target);

private:
    /// A change to one robot's set, as it bears on the objective.
    struct Delta {
        double load = 0;
        double shape = 0;
    };
    struct Change {
        int vertex;
        int robot;
        bool added;
    };

    void propose();
    void tryHandOver(int vertex, int from, int to);
    void tryBranch(int vertex, int from, int to, double allowance);
    void tryTurnLane(int vertex);

    Delta holding(int vertex, int robot) const;
    double cost(int robot, const Delta& delta, double sign) const;
    double allowance();

    void change(int vertex, int robot, bool add);
    void watch(int vertex);
    bool isInterior(int vertex) const;
    void noteState();
    void keepAsBest();
    Ownership best() const;

    const SearchGraph& m_graph;
    const Freedom& m_freedom;
    CellSchedule m_schedule;
    Random& m_random;
    std::optional<LaneModel> m_lanes;
    Ownership m_owners;
    LoadBalance m_balance;
    BranchFinder m_branches;
    double m_temperature = 0;
    double m_perimeterCost;
    double m_tieBreaker = 0; ///< Total load and shape cost, counted from the start.

    std::vector<int> m_border;
    std::vector<bool> m_inBorder;

    Record m_record;
    std::vector<Change> m_sinceBest; ///< Undoing these gives the best state, until they outgrow a copy of it.
    std::optional<Ownership> m_bestCopy;
};

} // namespace canopy
