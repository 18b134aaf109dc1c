#include "render/survey.h"

#include "planner/io/writers/site_summary.h"
#include "planner/model/site/extent.h"

namespace canopy {

Survey::Survey(const Map& map)
    : size(map.columns(), map.rows()), stranded(map.isSite() ? SubcellMask() : reachableSubcells(map)),
      interest({0, 0}, size),
      hasKeepOut(map.isSite() && (map.site()->shapes.has(Role::KeepOut) ||
                                  (map.site()->scan && map.site()->scan->has(Ground::KeptOut)))),
      hasPassable(map.hasDriveOnlyGround())
{
    if (map.raster() == nullptr)
        return;
    const int margin = map.isSite() ? 8 : 2;
    const Terrain& terrain = *map.raster();
    std::tie(lightest, heaviest) = terrain.weightRange();
    if (!map.robots.empty() && !map.isSite())
        sweptShare = canopy::sweptShare(map, stranded);
    QPoint low(size.width(), size.height());
    QPoint high(-1, -1);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            if (!terrain.isFree({x, y}))
                continue;
            if (!map.isSite()) {
                std::uint8_t& mark = stranded[terrain.indexOf(Subcell{x, y})];
                mark = mark == 0 && !map.robots.empty() && terrain.isRequired({x, y}) ? 1 : 0;
                unreachable += mark;
            }
            ++free;
            low = {std::min(low.x(), x), std::min(low.y(), y)};
            high = {std::max(high.x(), x), y};
        }
    }
    const QRect used = QRect(low, high).adjusted(-margin, -margin, margin, margin) & interest;
    if (free > 0 && 3 * used.width() * used.height() < 2 * size.width() * size.height())
        interest = used;
}

Survey Survey::withFloor(const Map& map, const Deadline& deadline)
{
    Survey survey(map);
    if (isBlankSite(map))
        return survey;
    if (map.isSite())
        survey.floor = std::make_shared<const Floor>(map, 1, deadline);
    if (!map.robots.empty())
        survey.lostGround = survey.floor ? lostGroundWarning(map, *survey.floor, deadline)
                                         : lostGroundWarning(map, survey.unreachable);
    return survey;
}

} // namespace canopy
