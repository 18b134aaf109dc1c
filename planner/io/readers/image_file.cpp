#include "planner/io/readers/image_file.h"

#include "planner/io/readers/whole_image.h"
#include "planner/io/text/files.h"

#include <QImageReader>

namespace canopy {

LoadedImage loadImage(const QString& path, Orientation orientation,
                      const std::function<void(QSize)>& checkSize)
{
    QFile file(path);
    openForReading(file);
    QImageReader::setAllocationLimit(0); // `checkSize` applies Canopy's own limits instead of Qt's.
    QImageReader reader(&file);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(orientation == Orientation::AsShown);
    const QSize size = reader.size();
    if (!size.isValid())
        throw InputError("cannot read the image: its header is damaged, claims too large a size, or is not "
                         "that of a PNG, PGM, BMP or JPEG");
    checkSize(size);
    const QByteArray format = reader.format();
    const bool hasOrientationTag = reader.transformation() != QImageIOHandler::TransformationNone;
    QImage image = reader.read();
    if (image.isNull())
        throw InputError("cannot read the image, which may be cut short: " +
                         reader.errorString().toStdString());
    if (file.seek(0) && !holdsEveryPixel(file, format, size))
        throw InputError(
            "cannot read the image: it is cut short or damaged, so some of its pixels are missing");
    return {std::move(image), hasOrientationTag};
}

} // namespace canopy
