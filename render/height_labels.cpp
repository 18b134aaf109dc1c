#include "planner/model/site/mesh.h"
#include "render/layers.h"

namespace canopy {
namespace {

/// Well inside the shape, or else on its first line.
Position placeForLabel(const NamedShape& shape)
{
    if (shape.areas.empty())
        return shape.lines.front().front();
    constexpr int kSamples = 15;
    const Box box = boxRound(shape.areas);
    const Position size = box.high - box.low;
    const double spacing = std::max(size.x, size.y) / kSamples;
    const Mesh mesh{box.low + 0.5 * (size - spacing * Position{kSamples, kSamples}), spacing, kSamples,
                    kSamples};
    const std::vector<SampleRun> runs = mesh.runsInside(shape.areas);
    if (runs.empty())
        return shape.areas.front().front().front();
    const SampleRun& run = runs[runs.size() / 2];
    return mesh.fromSamples({(run.first + run.end - 1) / 2.0, run.row + 0.0});
}

QString lengthText(double metres, bool isInFeet)
{
    return isInFeet ? QObject::tr("%L1 ft").arg(metres / kMetresPerFoot, 0, 'f', 0)
                    : QObject::tr("%L1 m").arg(metres, 0, 'g', 4);
}

} // namespace

void paintHeightLabels(const Easel& easel)
{
    const Scene& scene = easel.scene;
    QPainter& painter = easel.painter;
    QFont font = painter.font();
    font.setPixelSize(12);
    painter.setFont(font);
    // Labels that would lie on each other are left out, until the view is closer.
    QRegion taken;
    for (const NamedShape& shape : scene.map->shapes()) {
        if (shape.isEmpty() || shape.role == Role::LeftOut || !(shape.height || shape.leastAltitude))
            continue;
        const QPointF middle = easel.view.toScreen(mapPointOf(*scene.map, placeForLabel(shape)));
        if (!QRectF({}, easel.view.size).contains(middle))
            continue;
        const QString text =
            (shape.height ? QObject::tr("%1 high") : QObject::tr("at least %1 up"))
                .arg(lengthText(shape.height.value_or(shape.leastAltitude.value_or(0)), scene.isInFeet));
        QRect tag = QFontMetrics(font).boundingRect(text).adjusted(-4, -1, 4, 1);
        tag.moveCenter(middle.toPoint());
        if (taken.intersects(tag))
            continue;
        taken += tag;
        painter.fillRect(tag, QColor(scene.theme.ground));
        painter.setPen(QColor(scene.theme.ink));
        painter.drawText(tag, Qt::AlignCenter, text);
    }
}

} // namespace canopy
