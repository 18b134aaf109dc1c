#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/features.h"

#include <memory>

namespace canopy {

/// A map of either kind that can be planned, with its cost model. It is immutable, and so safe to share
/// between threads. Copies share the map.
class Problem {
public:
    /// Throws `InputError` if the map has no robot, or a start or a dock that is not free.
    explicit Problem(Map map);

    /// The same job for robots that take this long for a quarter turn. At first turns are free.
    Problem withTurnTime(double turnTime) const;

    const Map& map() const { return *m_map; }
    const std::shared_ptr<const Map>& sharedMap() const { return m_map; }
    const CostModel& costs() const { return m_costs; }
    Features features() const { return m_features; }
    int robotCount() const { return sizeOf(m_map->robots); }

private:
    std::shared_ptr<const Map> m_map;
    CostModel m_costs;
    Features m_features;
};

} // namespace canopy
