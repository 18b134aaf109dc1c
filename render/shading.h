#pragma once

#include "render/layers.h"

namespace canopy {

/// Fills the visible part of a grid with `colourAt(x, y)`, which is asked for sub-cells.
template <typename ColourAt>
void paintShaded(const Easel& easel, const ColourAt& colourAt)
{
    const QRect area = easel.visible;
    if (easel.isVector) {
        easel.painter.fillRect(easel.view.toScreen(QRectF(area)), QColor(easel.scene.theme.obstacle));
        // Each run reaches a little into the next row and column, so that viewers show no seams.
        const double bleed = 0.5 / easel.view.scale;
        for (int y = area.top(); y <= area.bottom(); ++y) {
            for (int x = area.left(), first = x; x <= area.right(); ++x) {
                const QRgb colour = colourAt(x, y);
                if (x < area.right() && colourAt(x + 1, y) == colour)
                    continue;
                easel.painter.fillRect(
                    easel.view.toScreen(QRectF(first, y, x + 1 - first + bleed, 1 + bleed) & area),
                    QColor(colour));
                first = x + 1;
            }
        }
        return;
    }
    // At most one sample per pixel, at places that stay put while the view pans.
    const int stride = static_cast<int>(std::ceil(1 / (easel.view.scale * easel.pixelRatio)));
    const QPoint first(area.left() / stride * stride, area.top() / stride * stride);
    QImage image((area.right() - first.x()) / stride + 1, (area.bottom() - first.y()) / stride + 1,
                 QImage::Format_RGB32);
    for (int row = 0; row < image.height(); ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0, columns = image.width(); column < columns; ++column)
            pixels[column] = colourAt(first.x() + column * stride, first.y() + row * stride);
    }
    easel.painter.drawImage(easel.view.toScreen(QRectF(first, image.size() * stride)), image);
}

} // namespace canopy
