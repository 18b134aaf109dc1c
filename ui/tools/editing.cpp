#include "ui/tools/editing.h"

#include "planner/model/limits.h"
#include "render/viewport.h"

namespace canopy {
namespace {

void pickFromGrid(const Map& map, QPointF point, Brush& brush)
{
    const Subcell at = subcellAt(point);
    brush.material = map.terrain().isFree(at) ? Material::Weight : Material::Obstacle;
    if (map.terrain().isFree(at))
        brush.weight = map.terrain().weight(cellOf(at));
}

void pickFromSite(const Map& map, QPointF point, Brush& brush)
{
    brush.material =
        map.groundAt(worldOf(map, point)) == Ground::KeptOut ? Material::KeepOut : Material::Obstacle;
    if (const double slowness = map.site()->shapes.slowGround().slownessAt(localOf(map, point));
        slowness > 1 && brush.material == Material::Obstacle) {
        brush.material = Material::Weight;
        brush.weight = slowness;
    }
}

} // namespace

const Editing& editingOf(const Map& map)
{
    static const Editing kGrid{pickFromGrid,
                               [](const Map&, QPointF point, bool isFixed) {
                                   return isFixed ? Robot::startingAt(subcellAt(point))
                                                  : Robot{cellOf(subcellAt(point))};
                               },
                               [](const Map&, QPointF point, const Brush& brush) {
                                   const Brush single{.subcells = brush.subcells};
                                   return QRectF(single.footprint(single.unitAt(point)));
                               },
                               [](MapEditor&, const Brush&, QPointF, QPointF) {},
                               limits::kLightestWeight,
                               limits::kHeaviestWeight,
                               false,
                               {"keepOut", "editCorners", "drawPolygon", "drawLine", "drawRectangle",
                                "drawCircle", "shapePanel", "siteForm"}};
    static const Editing kSite{
        pickFromSite,
        [](const Map& site, QPointF point, bool) { return Robot{worldOf(site, point)}; },
        [](const Map& site, QPointF point, const Brush&) {
            const QPointF radius(site.bodyWidthInSubcells() / 2, site.bodyWidthInSubcells() / 2);
            return QRectF(point - radius, point + radius);
        },
        [](MapEditor& editor, const Brush& brush, QPointF from, QPointF to) {
            editor.eraseShapes(brush.trail(editor.map(), from, to));
        },
        1, // No ground of a site is faster than its robots.
        NamedShape::kGreatestSlowness,
        true,
        {"wall", "subcells", "area", "resize"}};
    return map.isSite() ? kSite : kGrid;
}

} // namespace canopy
