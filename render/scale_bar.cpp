#include "render/layers.h"

namespace canopy {

void paintScaleBar(const Easel& easel)
{
    constexpr double kLongestBar = 110;
    constexpr double kInset = 14;
    constexpr double kTick = 5;
    constexpr double kMetresPerKilometre = 1000;
    // The longest round length that fits: 1, 2 or 5 times a power of ten.
    const double pixelsPerMetre = easel.view.scale / easel.scene.map->frame->subcellSize;
    const double most = kLongestBar / pixelsPerMetre;
    const double power = std::pow(10, std::floor(std::log10(most)));
    const double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    const QString label = metres < kMetresPerKilometre ? QString("%L1 m").arg(metres)
                                                       : QString("%L1 km").arg(metres / kMetresPerKilometre);

    QPainter& painter = easel.painter;
    QFont font = painter.font();
    font.setBold(false);
    font.setPixelSize(12);
    painter.setFont(font);
    const QFontMetricsF metrics(font);
    const QPointF left(kInset, std::round(easel.view.size.height() - kInset));
    const QPointF right = left + QPointF(metres * pixelsPerMetre, 0);
    QColor backing(easel.scene.theme.ground);
    backing.setAlphaF(0.85F);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillRect(QRectF(left - QPointF(kTick, metrics.height() - 2),
                            right + QPointF(metrics.horizontalAdvance(label) + 2 * kTick + 1, kTick)),
                     backing);
    painter.setPen(QPen(QColor(easel.scene.theme.ink), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.drawPolyline(QPolygonF{left - QPointF(0, kTick), left, right, right - QPointF(0, kTick)});
    painter.drawText(right + QPointF(kTick + 1, 1), label);
}

} // namespace canopy
