#include "ui/canvas/tile_underlay.h"

#include "planner/base/errors.h"

#include <QPainter>
#include <QtMath>

namespace canopy {
namespace {

constexpr double kTilePixels = 256;
constexpr int kDeepestZoom = 20;
constexpr int kMostTilesInView = 300;

/// In the Mercator of web maps, where the world is a square from 0 to 1.
QPointF webPointOf(LatLon place)
{
    constexpr double kFarthestLatitude = 85;
    const double latitude =
        qDegreesToRadians(std::clamp(place.latitude, -kFarthestLatitude, kFarthestLatitude));
    return QPointF(qDegreesToRadians(place.longitude), -std::asinh(std::tan(latitude))) /
               (2 * std::numbers::pi) +
           QPointF(0.5, 0.5);
}

/// From the screen to that square. Over a site's few kilometres, a linear map is true to about a pixel.
QTransform webFromScreen(const EarthFrame& earth, const Map& site, const Viewport& view)
{
    constexpr double kSpanPixels = 200;
    const QPointF centre = view.toScreen(view.centre);
    const auto webAt = [&](QPointF pixel) {
        return webPointOf(earth.toEarth(worldOf(site, view.toMap(pixel))));
    };
    const QPointF middle = webAt(centre);
    const auto slope = [&](QPointF way) {
        const QPointF change = webAt(centre + kSpanPixels * way) - middle;
        return QPointF(std::remainder(change.x(), 1), change.y()) / kSpanPixels;
    };
    const QPointF right = slope({1, 0});
    const QPointF down = slope({0, 1});
    const QPointF corner = middle - centre.x() * right - centre.y() * down;
    return {right.x(), right.y(), down.x(), down.y(), corner.x(), corner.y()};
}

/// The tile itself, or else its part of the nearest coarser one that has come.
void paintTile(QPainter& painter, const TileStore& store, MapTile tile, const QRectF& place)
{
    QRectF part(0, 0, 1, 1);
    for (; tile.zoom >= 0; tile = tile.parent()) {
        if (const QImage* image = store.find(tile))
            return painter.drawImage(place, *image,
                                     QTransform::fromScale(image->width(), image->height()).mapRect(part));
        part = QRectF((part.topLeft() + QPointF(tile.x % 2, tile.y % 2)) / 2, part.size() / 2);
    }
}

} // namespace

void TileUnderlay::setSource(const QString& address, const QString& credit)
{
    m_store = address.isEmpty() ? nullptr : std::make_unique<TileStore>(address);
    m_credit = credit;
    if (m_store)
        connect(m_store.get(), &TileStore::changed, this, &TileUnderlay::changed);
    emit changed();
}

void TileUnderlay::paint(QPainter& painter, const Map& site, const Viewport& view)
{
    QTransform toWeb;
    try {
        if (std::exchange(m_system, site.frame->coordinateSystem) != site.frame->coordinateSystem) {
            m_earth.reset();
            m_earth.emplace(m_system);
        }
        if (!m_earth)
            return;
        toWeb = webFromScreen(*m_earth, site, view);
    } catch (const InputError&) {
        return;
    }
    const double tilesAcrossWorld = 1 / (kTilePixels * std::hypot(toWeb.m11(), toWeb.m12()));
    if (!std::isnormal(tilesAcrossWorld))
        return;
    const int zoom = std::clamp(static_cast<int>(std::lround(std::log2(tilesAcrossWorld))), 0, kDeepestZoom);
    const int count = 1 << zoom;
    const QTransform toTiles = toWeb * QTransform::fromScale(count, count);
    const QRect seen = toTiles.mapRect(QRectF({}, view.size)).toAlignedRect();
    if (std::int64_t{seen.width()} * seen.height() > kMostTilesInView)
        return;
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    // Counted from the first tile in view, since large numbers lose their precision in the painter.
    painter.setTransform((toTiles * QTransform::fromTranslate(-seen.left(), -seen.top()) *
                          QTransform::fromScale(kTilePixels, kTilePixels))
                             .inverted(),
                         true);
    std::vector<MapTile> tiles;
    for (int y = std::max(0, seen.top()); y <= std::min(count - 1, seen.bottom()); ++y) {
        for (int x = seen.left(); x <= seen.right(); ++x) {
            tiles.push_back({zoom, (x % count + count) % count, y});
            paintTile(
                painter, *m_store, tiles.back(),
                {kTilePixels * QPointF(x - seen.left(), y - seen.top()), QSizeF(kTilePixels, kTilePixels)});
        }
    }
    painter.restore();
    m_store->want(tiles);
}

QString TileUnderlay::caption() const
{
    return !m_store || m_store->trouble().isEmpty()
               ? m_credit
               : tr("%1 – tiles are missing: %2").arg(m_credit, m_store->trouble());
}

void TileUnderlay::paintCaption(QPainter& painter, const Viewport& view, const QPalette& palette) const
{
    const QString text = painter.fontMetrics().elidedText(caption(), Qt::ElideMiddle,
                                                          static_cast<int>(view.size.width()) - 10);
    QRectF box({}, painter.fontMetrics().size(Qt::TextSingleLine, text) + QSize(10, 2));
    box.moveBottomRight(QRectF({}, view.size).bottomRight());
    QColor paper = palette.color(QPalette::Base);
    paper.setAlpha(215);
    painter.fillRect(box, paper);
    painter.setPen(palette.color(QPalette::Text));
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
}

} // namespace canopy
