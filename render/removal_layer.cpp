#include "render/layers.h"

namespace canopy {
namespace {

void paintParabola(const Easel& easel, const RemovalFigure::Part& part, double grown)
{
    constexpr int kSamples = 60;
    const QPointF apex = part.apex;
    const double cell = easel.scene.removal->cellSize;
    const QLineF axis = QLineF(easel.scene.removal->root, apex).unitVector();
    const QPointF along(axis.dx(), axis.dy());
    const QPointF across(-axis.dy(), axis.dx());
    // In cells: wide enough to leave the map, whether sideways or ahead.
    const double span = std::hypot(easel.scene.map->columns(), easel.scene.map->rows()) / cell;
    const double reach =
        grown * (part.parabolaWidth > 0 ? std::min(span, std::sqrt(span) / part.parabolaWidth) : span);
    QPolygonF curve;
    for (int sample = -kSamples; sample <= kSamples; ++sample) {
        const double x = reach * sample / kSamples;
        curve.append(
            easel.view.toScreen(apex + cell * (x * across + std::pow(part.parabolaWidth * x, 2) * along)));
    }
    easel.painter.setPen(QPen(QColor(easel.scene.colourOf(part.other)), 2));
    easel.painter.drawPolyline(curve);
}

void paintFarCell(const Easel& easel, const RemovalFigure::Part& part)
{
    const QPointF at = easel.view.toScreen(part.farCell);
    const double radius = std::clamp(0.3 * easel.scene.removal->cellSize * easel.view.scale, 4.0, 11.0);
    easel.painter.setPen(QPen(QColor(easel.scene.theme.ground), 1.5));
    easel.painter.setBrush(QColor(easel.scene.colourOf(part.other)));
    easel.painter.drawPolygon(QPolygonF{at + QPointF(radius, 0), at + QPointF(0, radius),
                                        at - QPointF(radius, 0), at - QPointF(0, radius)});
}

} // namespace

void paintRemoval(const Easel& easel)
{
    const RemovalFigure& figure = *easel.scene.removal;
    const double now = easel.scene.moment.progress;
    const Theme& theme = easel.scene.theme;
    if (!figure.pieces)
        easel.hatch(mix(theme.ground, theme.ink, 120), [&](Subcell at) {
            const RemovalFigure::Fate& fate = figure.fates[easel.terrain().indexOf(cellOf(at))];
            return fate.removed <= now && fate.restored > now && easel.terrain().isFree(at);
        });
    easel.painter.save();
    easel.painter.setRenderHint(QPainter::Antialiasing);
    easel.painter.setClipRect(easel.view.toScreen(QRectF(easel.visible)), Qt::IntersectClip);
    for (const RemovalFigure::Part& part : figure.parts) {
        if (figure.reduction.heuristic == Heuristic::Subgraph)
            paintFarCell(easel, part);
        else if (part.apex != figure.root)
            paintParabola(easel, part, std::min(1.0, 2 * now));
    }
    easel.painter.restore();
}

} // namespace canopy
