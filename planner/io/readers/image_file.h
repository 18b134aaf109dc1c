#pragma once

#include <QImage>

#include <functional>

namespace canopy {

/// Cameras store a photograph unrotated, with an EXIF tag that says which way is up.
enum class Orientation { AsShown, AsStored };

struct LoadedImage {
    QImage pixels;
    bool hasOrientationTag = false;
};

/// Reads an image, whose format is told from its content. `checkSize` sees the size first, and must refuse
/// one that is too large to decode. Throws `InputError` if the file is damaged or cut short.
LoadedImage loadImage(const QString& path, Orientation orientation,
                      const std::function<void(QSize)>& checkSize);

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

} // namespace canopy
