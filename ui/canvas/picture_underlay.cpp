#include "ui/canvas/picture_underlay.h"

#include "planner/io/geo/geo_picture.h"
#include "ui/tools/tool.h"

#include <QDir>
#include <QPainter>

namespace canopy {
namespace {

std::vector<QImage> halvingsOf(QImage image)
{
    constexpr int kSmallestSide = 64;
    std::vector<QImage> sizes{std::move(image)};
    while (std::min(sizes.back().width(), sizes.back().height()) > kSmallestSide)
        sizes.push_back(
            sizes.back().scaled(sizes.back().size() / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    return sizes;
}

/// A picture that has moved to another computer with its map is looked for beside that.
QString whereIs(const QString& picture, const QString& map)
{
    const QDir folder = QFileInfo(map).dir();
    const QString named = folder.filePath(picture);
    const QString beside = folder.filePath(QFileInfo(picture).fileName());
    return !QFile::exists(named) && QFile::exists(beside) ? beside : named;
}

} // namespace

PictureUnderlay::PictureUnderlay(Document& document)
    : m_document(document), m_reader([this](const QString& message) {
          emit failed(tr("The picture under the site cannot be shown. %1").arg(message));
      })
{
    connect(&document, &Document::wasReset, this, [this] {
        m_underlay.reset();
        follow();
    });
    connect(&document, &Document::changed, this, &PictureUnderlay::follow);
}

void PictureUnderlay::follow()
{
    const auto before = std::exchange(m_underlay, underlayOf(m_document.map()));
    if (before && m_underlay && before->picture == m_underlay->picture)
        return;
    m_sizes.clear();
    m_reader.abandon();
    if (!m_underlay)
        return;
    m_reader.start([this, path = whereIs(QString::fromStdString(m_underlay->picture), m_document.path())](
                       const std::stop_token&) {
        return [this, sizes = halvingsOf(readGeoPicture(path).image)] {
            m_sizes = sizes;
            emit loaded();
        };
    });
}

QRectF PictureUnderlay::bounds() const
{
    QPolygonF corners;
    if (m_underlay)
        for (const Position corner :
             {m_underlay->topLeft, m_underlay->topRight, m_underlay->bottomLeft, m_underlay->bottomRight()})
            corners.append(mapPointOf(m_document.map(), corner));
    return corners.boundingRect();
}

void PictureUnderlay::paint(QPainter& painter, const Viewport& view) const
{
    if (!m_underlay || m_sizes.empty())
        return;
    const QTransform toScreen = screenFromFrame(m_document.map(), view);
    const auto pixelOf = [&](Position at) { return toScreen.map(QPointF(at.x, at.y)); };
    const QPointF topLeft = pixelOf(m_underlay->topLeft);
    const QPointF across = pixelOf(m_underlay->topRight) - topLeft;
    const QPointF down = pixelOf(m_underlay->bottomLeft) - topLeft;
    const double widthShown = std::hypot(across.x(), across.y()) * painter.device()->devicePixelRatio();
    const QImage& image = *std::find_if(m_sizes.begin(), m_sizes.end() - 1,
                                        [&](const QImage& size) { return size.width() < 2 * widthShown; });
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.setTransform(QTransform(across.x() / image.width(), across.y() / image.width(),
                                    down.x() / image.height(), down.y() / image.height(), topLeft.x(),
                                    topLeft.y()),
                         true);
    painter.drawImage(0, 0, image);
    painter.restore();
}

} // namespace canopy
