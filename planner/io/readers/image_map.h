#pragma once

#include "planner/io/readers/import.h"

#include <QImage>

#include <functional>

namespace canopy {

/// Reads an image by its content. `checkSize` sees its size first, and may refuse it before it is decoded.
QImage loadImage(const QString& path, const std::function<void(QSize)>& checkSize);

/// Calls `visit(x, y, colour)` for each pixel, top row first, whatever the image's format.
template <typename Visit>
void forEachPixel(const QImage& image, const Visit& visit)
{
    constexpr int kBandRows = 64;
    for (int top = 0; top < image.height(); top += kBandRows) {
        const QImage band = image.copy(0, top, image.width(), std::min(kBandRows, image.height() - top))
                                .convertToFormat(QImage::Format_ARGB32);
        for (int y = 0; y < band.height(); ++y) {
            const auto* row = reinterpret_cast<const QRgb*>(band.constScanLine(y));
            for (int x = 0; x < band.width(); ++x)
                visit(x, top + y, row[x]);
        }
    }
}

/// A drawing: dark is blocked, light or transparent is free, and each red pixel is a robot.
/// With a weight range only black is blocked, and greys run from its low end at white to its high end.
Imported readImageMap(const QString& path, const ImportOptions& options);

} // namespace canopy
