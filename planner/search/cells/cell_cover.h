#pragma once

#include "planner/search/cells/cell_schedule.h"
#include "planner/search/cells/freedom.h"
#include "planner/search/cells/search_graph.h"

namespace canopy {

/// In a move, stands for no robot.
inline constexpr int kNobody = -1;

/// The state that annealing on cells changes: for each robot a connected set of vertices that holds its root.
/// Sets may overlap. It keeps the loads and the border up to date, and remembers the best state so far.
/// The moves in `moves/` price themselves with `effectOf` and `cost`, and apply themselves with the rest.
class CellCover {
public:
    /// What holding a vertex adds to a robot.
    struct Effect {
        double load = 0;
        double shapeCost = 0; ///< For its perimeter and its lanes.
    };

    CellCover(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
              const CellSchedule& schedule, std::optional<LaneModel> lanes);

    const SearchGraph& graph() const { return m_graph; }
    const Freedom& freedom() const { return m_freedom; }
    const Ownership& owners() const { return m_owners; }
    const LoadBalance& balance() const { return m_balance; }
    bool hasLanes() const { return m_lanes.has_value(); }
    void reprice(const Progress& progress) { m_balance.reprice(progress); }

    /// The effect of the vertex on the robot, whether or not it holds it now. With `flipped`, as if the
    /// vertex's lane ran the other way.
    Effect effectOf(int vertex, int robot, bool flipped = false) const;
    /// What it would cost a robot to gain an effect (`sign` 1) or to lose it (`sign` −1).
    double cost(int robot, const Effect& effect, double sign) const
    {
        return m_balance.cost(robot, sign * effect.load) + sign * effect.shapeCost;
    }

    void add(int vertex, int robot) { change(vertex, robot, true); }
    void remove(int vertex, int robot) { change(vertex, robot, false); }
    /// Turns the lane through a vertex that no robot holds just now.
    void flipUnownedLane(int vertex) { m_lanes->vertical[vertex] ^= 1U; }
    /// Turns the lane through a vertex that one robot holds, for whom that makes this difference.
    void flipOwnedLane(int vertex, const Effect& difference);

    /// The vertices at which a move may be possible. It may also list some that have become interior.
    const std::vector<int>& border() const { return m_border; }
    /// Takes the vertex at this index of the border off the list, if it is interior.
    void dropIfInterior(int index);

    const Record& record() const { return m_record; }
    /// Call it after each whole move. It keeps the present state if that is the best so far.
    void noteState();
    void keepAsBest();
    VertexSets bestSets() const { return bestOwners().sets(); }

    /// For assertions: whether the loads that were kept up move by move equal those worked out afresh, and
    /// the sets are still connected and cover every vertex.
    bool isConsistent() const;

private:
    struct Change {
        int vertex;
        int robot;
        bool added;
    };

    void change(int vertex, int robot, bool adding);
    void addToBorder(int vertex);
    bool isInterior(int vertex) const;
    Ownership bestOwners() const;
    std::vector<double> recomputedLoads() const;

    const SearchGraph& m_graph;
    const Freedom& m_freedom;
    std::optional<LaneModel> m_lanes;
    Ownership m_owners;
    LoadBalance m_balance;
    double m_perimeterCost;
    double m_laneCost;
    double m_tieBreaker = 0; ///< Total load and shape cost, counted from the start.

    std::vector<int> m_border;
    std::vector<bool> m_inBorder;

    /// Copying every new best state would be slow, so the changes since then are listed, to be undone. Once
    /// the list outgrows a copy, one is made.
    std::vector<Change> m_sinceBest;
    std::optional<Ownership> m_bestCopy;
    Record m_record;

    std::vector<double> m_loadOffsets; ///< For assertions: true loads minus modelled ones, at the start.
};

} // namespace canopy
