#pragma once

#include <QImage>

#include <functional>
#include <string>

namespace canopy {

struct GifFrame {
    QImage image; ///< In `Format_RGB32`. All frames are of one size.
    int centiseconds;
};

/// An endless animation of `count` frames, through cgif. Frames are asked for one at a time, and a few of
/// them twice: those give the palette. Throws `WriteError`.
std::string encodeGif(int count, const std::function<GifFrame(int)>& frameAt,
                      const std::function<void(double)>& progress);

} // namespace canopy
