#include "render/scene.h"

#include "render/look.h"

namespace canopy {
namespace {

int robotVisiting(const Scene& scene, QPointF point)
{
    return scene.plan->visit(scene.map->terrain().indexOf(subcellAt(point))).robot;
}

int robotSweeping(const Scene& scene, QPointF point)
{
    const Position at = localOf(*scene.map, point);
    for (const PlanFigure::Pass& pass : scene.plan->passes())
        if (const ToolShape& tool = scene.plan->toolOf(pass.robot);
            distanceToSegment(at, tool.middleAt(pass.from).at, tool.middleAt(pass.to).at) <= tool.width / 2)
            return pass.robot;
    return -1;
}

} // namespace

const MapLook& lookOf(const Map& map)
{
    const auto paintCells = [](const Easel& easel) {
        paintGround(easel);
        paintGridAndWalls(easel);
    };
    static const MapLook kGrid{
        paintCells, paintGridRoutes, robotVisiting, false, 4, 70, QT_TRANSLATE_NOOP("QObject", "cell")};
    static const MapLook kSite{
        paintSite, paintSiteRoutes, robotSweeping, true, 8, 90, QT_TRANSLATE_NOOP("QObject", "piece")};
    return map.isSite() ? kSite : kGrid;
}

void paintScene(QPainter& painter, const Scene& scene, const Viewport& view)
{
    if (!scene.isOverPicture)
        painter.fillRect(QRectF({}, view.size), QColor(scene.theme.backdrop));
    // A site's shapes may lie beyond its ground.
    if (scene.map == nullptr || (view.visible(*scene.map).isEmpty() && !scene.map->isSite()))
        return;
    painter.save();
    const Easel easel(painter, scene, view);
    lookOf(*scene.map).paintGround(easel);
    if (scene.shownDivision() != nullptr && scene.shows(TreeLayer))
        paintPieceTrees(easel);
    if (scene.showsRemoval())
        paintRemoval(easel);
    // An old plan's lines would run across what has been painted since, so only its tint stays.
    if (scene.showsPlan() && !scene.outOfDate)
        lookOf(*scene.map).paintRoutes(easel);
    if (scene.showsReview())
        paintTracks(easel);
    paintWindow(easel);
    if (scene.map->vehicle().flies() && scene.shows(WeightLayer))
        paintHeightLabels(easel);
    if (scene.shows(RobotLayer))
        paintRobots(easel);
    if (const std::optional<Position> place = scene.fault ? scene.fault : scene.ringed) {
        constexpr double kRingPixels = 13;
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setBrush(Qt::NoBrush);
        for (const auto& [colour, width] : {std::pair(scene.theme.ground, 7), {scene.theme.alarm, 3}}) {
            painter.setPen(QPen(QColor(colour), width));
            painter.drawEllipse(view.toScreen(mapPointOf(*scene.map, *place)), kRingPixels, kRingPixels);
        }
    }
    painter.restore();
}

} // namespace canopy
