#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_roadmap.h"
#include "planner/model/plan.h"

namespace canopy {

/// The router gives up at most this share of a drive's length for a faster search and fewer turns.
inline constexpr double kRouterTolerance = 1e-3;

/// Shortest drives between sub-cells, by A*; among those it prefers few turns.
/// The drive from b to a is always the reverse of that from a to b. One router serves one thread.
class Router {
public:
    /// Searches throw `Interrupted` once the deadline has passed.
    explicit Router(const GridRoadmap& roadmap, Deadline deadline = {});

    /// The drive between two different places of one region, unless it is longer than `limit`.
    std::optional<Leg> find(Place from, Place to, double limit = kInfinity);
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

    const GridRoadmap& m_roadmap;
    Deadline m_deadline;
    std::vector<Label> m_labels;
    std::vector<Open> m_open;
    Path m_drive;
    unsigned m_search = 0;
    unsigned m_expansions = 0;
};

} // namespace canopy
