#include "render/survey.h"

namespace canopy {

Survey::Survey(const Map& map)
    : size(map.terrain().subcellWidth(), map.terrain().subcellHeight()),
      stranded(map.isSite() ? SubcellMask() : reachableSubcells(map)),
      hasKeepOut(map.terrain().has(Ground::KeptOut)), hasPassable(map.terrain().has(Ground::Passable))
{
    const int margin = map.isSite() ? 8 : 2;
    const Terrain& terrain = map.terrain();
    std::tie(lightest, heaviest) = terrain.weightRange();
    if (!map.robots.empty())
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
    const QRect whole({0, 0}, size);
    const QRect used = QRect(low, high).adjusted(-margin, -margin, margin, margin) & whole;
    const bool sparse = free > 0 && 3 * used.width() * used.height() < 2 * size.width() * size.height();
    interest = sparse ? used : whole;
}

Survey Survey::withFloor(const Map& map, const Deadline& deadline)
{
    Survey survey(map);
    if (map.isSite())
        survey.floor = std::make_shared<const Floor>(map, 1, deadline);
    return survey;
}

} // namespace canopy
