#include "planner/model/problem.h"

#include "planner/base/errors.h"
#include "planner/model/site/extent.h"

#include <fmt/format.h>

namespace canopy {
namespace {

void checkWind(const Map& map, const CostModel& costs)
{
    constexpr double kStrongestShare = 0.9;
    const Site& site = map.asSite();
    if (site.isWindy() && site.wind.speed * costs.slowestPace() > kStrongestShare)
        throw InputError(fmt::format("a multicopter that flies at {:.3g} m/s cannot get home against a "
                                     "⟨wind⟩ of {:.3g} m/s; raise ⟨speed⟩",
                                     1 / costs.slowestPace(), site.wind.speed));
}

} // namespace

Problem::Problem(Map map)
    : m_map(std::make_shared<const Map>(std::move(map))), m_costs(*m_map, 0), m_features(featuresOf(*m_map))
{
    requireGround(*m_map);
    if (m_map->robots.empty())
        throw InputError("the map has no robot: place at least one start");
    checkStarts(*m_map);
    checkWind(*m_map, m_costs);
}

Problem Problem::withTurnTime(double turnTime) const
{
    Problem copy = *this;
    copy.m_costs = CostModel(*m_map, turnTime);
    return copy;
}

} // namespace canopy
