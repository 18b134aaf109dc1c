#include "render/scene.h"

#include "render/layers.h"

namespace canopy {

void paintScene(QPainter& painter, const Scene& scene, const Viewport& view)
{
    if (!scene.isOverPicture)
        painter.fillRect(QRectF({}, view.size), QColor(scene.theme.backdrop));
    // A site's shapes may lie beyond its ground.
    if (scene.map == nullptr || (view.visible(*scene.map).isEmpty() && !scene.map->isSite()))
        return;
    painter.save();
    const Easel easel(painter, scene, view);
    if (scene.map->isSite()) {
        paintSite(easel);
    } else {
        paintGround(easel);
        paintGridAndWalls(easel);
    }
    if (scene.shownDivision() != nullptr && scene.shows(TreeLayer))
        paintPieceTrees(easel);
    if (scene.showsRemoval())
        paintRemoval(easel);
    // An old plan's lines would run across what has been painted since, so only its tint stays.
    if (scene.showsPlan() && !scene.outOfDate)
        paintPlan(easel);
    if (scene.showsReview())
        paintTracks(easel);
    paintWindow(easel);
    if (scene.shows(RobotLayer))
        paintRobots(easel);
    painter.restore();
}

} // namespace canopy
