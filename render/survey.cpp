#include "render/survey.h"

#include "planner/io/writers/site_summary.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/extent.h"

namespace canopy {

Survey::Survey(const Map& map)
    : size(map.columns(), map.rows()), interest({0, 0}, size), hasPassable(map.hasDriveOnlyGround())
{
    constexpr int kMarginInPixels = 8;
    constexpr int kMarginInSubcells = 2;
    if (map.isSite()) {
        const std::optional<Terrain>& scan = map.site()->scan;
        hasKeepOut = map.site()->shapes.has(Role::KeepOut) || (scan && scan->has(Ground::KeptOut));
        if (scan)
            surveyFreeGround(*scan, kMarginInPixels);
        return;
    }
    const Terrain& terrain = map.terrain();
    surveyFreeGround(terrain, kMarginInSubcells);
    if (terrain.hasStepWeights())
        surveySteps(terrain);
    stranded = reachableSubcells(map);
    if (map.robots.empty())
        return;
    sweptShare = canopy::sweptShare(map, stranded);
    for (int index = 0; index < sizeOf(stranded); ++index) {
        stranded[index] = stranded[index] == 0 && terrain.isRequired(terrain.subcellAt(index)) ? 1 : 0;
        unreachable += stranded[index];
    }
}

void Survey::surveyFreeGround(const Terrain& terrain, int margin)
{
    std::tie(lightest, heaviest) = terrain.weightRange();
    QPoint low(size.width(), size.height());
    QPoint high(-1, -1);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            if (!terrain.isFree({x, y}))
                continue;
            ++free;
            low = {std::min(low.x(), x), std::min(low.y(), y)};
            high = {std::max(high.x(), x), y};
        }
    }
    const QRect used = QRect(low, high).adjusted(-margin, -margin, margin, margin) & interest;
    if (free > 0 && 3 * used.width() * used.height() < 2 * size.width() * size.height())
        interest = used;
}

void Survey::surveySteps(const Terrain& terrain)
{
    stepMeans.resize(static_cast<std::size_t>(size.width()) * size.height());
    lightest = kInfinity;
    heaviest = 0;
    for (int index = 0; index < sizeOf(stepMeans); ++index) {
        const Subcell at = terrain.subcellAt(index);
        if (!terrain.isFree(at))
            continue;
        stepMeans[index] = static_cast<float>(terrain.typicalWeight(at));
        for (const Heading heading : {East, South}) {
            if (terrain.canStep(at, heading)) {
                lightest = std::min(lightest, terrain.stepLength(at, neighbour(at, heading)));
                heaviest = std::max(heaviest, terrain.stepLength(at, neighbour(at, heading)));
            }
        }
    }
    lightest = std::min(lightest, heaviest);
}

Survey Survey::withFloor(const Map& map, const Deadline& deadline)
{
    Survey survey(map);
    if (isBlankSite(map))
        return survey;
    survey.floor = map.kind().floorOf(map, deadline);
    if (!map.robots.empty())
        survey.lostGround = survey.floor ? lostGroundWarning(map, *survey.floor, deadline)
                                         : lostGroundWarning(map, survey.unreachable);
    return survey;
}

} // namespace canopy
