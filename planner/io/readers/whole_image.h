#pragma once

#include <QIODevice>
#include <QSize>

namespace canopy {

/// Whether an image file holds all the pixels that its header promises. Qt's decoders for JPEG and BMP fill
/// in whatever is missing without a word, which on a map would remove obstacles. Other formats pass unread.
bool holdsEveryPixel(QIODevice& file, const QByteArray& format, QSize size);

} // namespace canopy
