#pragma once

#include "planner/base/deadline.h"
#include "planner/model/plan.h"
#include "planner/model/roadmap.h"

namespace canopy {

/// A drive between two sub-cells.
struct Leg {
    float time = 0;         ///< Without turns.
    std::int16_t turns = 0; ///< Between its first and last step. The count saturates.
    Heading first = East;
    Heading last = East;

    Leg reversed() const { return {time, turns, opposite(last), opposite(first)}; }
};

/// Shortest drives between sub-cells, by A*; among those it prefers few turns.
/// The drive from b to a is always the reverse of that from a to b. One router serves one thread.
class Router {
public:
    /// Searches throw `Interrupted` once the deadline has passed.
    explicit Router(const Roadmap& graph, Deadline deadline = {});

    /// No drive between the two is faster.
    double estimate(Subcell from, Subcell to) const { return manhattan(from, to) * m_graph.lightestWeight(); }
    /// The drive between two different sub-cells of one region, unless it takes longer than `limit`.
    std::optional<Leg> find(Subcell from, Subcell to, double limit = kInfinity);
    /// Extends a path to a sub-cell. If that lies in another region, the path stays as it is.
    void extend(Path& path, Subcell to);

private:
    struct Label {
        double cost = 0;
        unsigned search = 0;
        Heading heading = East;
    };
    struct Open {
        double estimate;
        double cost;
        Subcell at;
    };

    /// Leaves the drive in `m_drive`, from `from` to `to`.
    bool search(Subcell from, Subcell to, double limit);
    bool label(Subcell from, Subcell to, double limit);

    const Roadmap& m_graph;
    Deadline m_deadline;
    std::vector<Label> m_labels;
    std::vector<Open> m_open;
    Path m_drive;
    unsigned m_search = 0;
    unsigned m_expansions = 0;
};

} // namespace canopy
