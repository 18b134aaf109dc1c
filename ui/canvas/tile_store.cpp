#include "ui/canvas/tile_store.h"

#include <QDateTime>
#include <QImageReader>
#include <QNetworkAccessManager>
#include <QNetworkDiskCache>
#include <QNetworkReply>
#include <QStandardPaths>
#include <QTimer>

namespace canopy {
namespace {

constexpr qint64 kMostTileBytes = 4'000'000;
constexpr int kLargestTileSide = 1024;
constexpr qsizetype kTileBytesInMemory = 400'000'000;
constexpr qint64 kTileBytesOnDisk = 200'000'000;
constexpr int kTileTimeoutMs = 15'000;
constexpr int kTileRetryMs = 30'000;
constexpr int kDeepestOfOpenStreetMap = 19;
/// HTTP's answers. The first is how some servers refuse a zoom that they do not have.
constexpr int kBadRequest = 400;
constexpr int kTooManyRequests = 429;

QUrl urlOf(QString address, const MapTile& tile)
{
    return {address.replace("{z}", QString::number(tile.zoom))
                .replace("{x}", QString::number(tile.x))
                .replace("{y}", QString::number(tile.y))
                .replace("{-y}", QString::number((1 << tile.zoom) - 1 - tile.y))};
}

QImage imageIn(QIODevice* content)
{
    QImageReader reader(content);
    const bool isUsual = reader.format() == "png" || reader.format() == "jpeg" || reader.format() == "webp";
    if (!isUsual || !reader.size().isValid() ||
        std::max(reader.size().width(), reader.size().height()) > kLargestTileSide)
        return {};
    const QImage image = reader.read();
    return image.convertToFormat(image.hasAlphaChannel() ? QImage::Format_ARGB32_Premultiplied
                                                         : QImage::Format_RGB32);
}

QString causeOfFailure(const QNetworkReply& reply)
{
    constexpr int kFirstErrorStatus = 300;
    const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    if (reply.error() == QNetworkReply::SslHandshakeFailedError)
        return TileStore::tr("the server has no https, or no certificate that can be trusted");
    return status >= kFirstErrorStatus ? TileStore::tr("the server answers %1").arg(status)
           : status > 0                ? TileStore::tr("the server sends no usable picture")
                                       : TileStore::tr("the server does not answer");
}

} // namespace

QString TileStore::faultOf(const QString& address)
{
    if (!address.startsWith("http://", Qt::CaseInsensitive) &&
        !address.startsWith("https://", Qt::CaseInsensitive))
        return tr("The address must begin with https:// or http://.");
    if (!address.contains("{z}") || !address.contains("{x}") ||
        !(address.contains("{y}") || address.contains("{-y}")))
        return tr("The address must have {z}, {x} and {y} in it.");
    if (address.contains("{s}"))
        return tr("Write one of the server's letters, such as a, in place of {s}.");
    const QUrl url = urlOf(address, {});
    return url.isValid() && !url.host().isEmpty() ? QString() : tr("The address names no server.");
}

bool TileStore::isOpenStreetMap(const QString& address)
{
    return ('.' + urlOf(address, {}).host()).endsWith(".openstreetmap.org");
}

TileStore::TileStore(QString address)
    : m_address(std::move(address)), m_network(new QNetworkAccessManager(this)), m_images(kTileBytesInMemory),
      m_deepestZoom(isOpenStreetMap(m_address) ? kDeepestOfOpenStreetMap : std::numeric_limits<int>::max())
{
    auto* disk = new QNetworkDiskCache(m_network);
    disk->setCacheDirectory(QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/tiles");
    disk->setMaximumCacheSize(kTileBytesOnDisk);
    m_network->setCache(disk);
    m_network->setTransferTimeout(kTileTimeoutMs);
    // The user agreed to this server, and to no other.
    m_network->setRedirectPolicy(QNetworkRequest::SameOriginRedirectPolicy);
}

void TileStore::want(const std::vector<MapTile>& tiles)
{
    std::erase_if(m_failed, [](const auto& failure) { return failure.second.hasExpired(); });
    std::set<MapTile> wanted;
    for (MapTile tile : tiles) {
        while ((m_absent.contains(tile) || tile.zoom > m_deepestZoom) && tile.zoom > 0)
            tile = tile.parent();
        wanted.insert(tile);
        if (find(tile) == nullptr && !m_awaited.contains(tile) && !m_failed.contains(tile) &&
            !m_absent.contains(tile) && m_pause.hasExpired())
            fetch(tile);
    }
    std::erase_if(m_awaited, [&](const auto& awaited) {
        if (wanted.contains(awaited.first))
            return false;
        awaited.second->disconnect(this);
        awaited.second->abort();
        awaited.second->deleteLater();
        return true;
    });
}

void TileStore::fetch(const MapTile& tile)
{
    QNetworkRequest request(urlOf(m_address, tile));
    request.setHeader(QNetworkRequest::UserAgentHeader, "Canopy/" CANOPY_VERSION);
    request.setAttribute(QNetworkRequest::CacheLoadControlAttribute, QNetworkRequest::PreferCache);
    QNetworkReply* reply = m_awaited[tile] = m_network->get(request);
    connect(reply, &QNetworkReply::readyRead, this, [reply] {
        if (reply->bytesAvailable() > kMostTileBytes)
            reply->abort();
    });
    connect(reply, &QNetworkReply::finished, this, [this, tile, reply] { receive(tile, reply); });
}

/// The header has seconds, or a date.
void TileStore::pause(const QByteArray& retryAfter)
{
    using namespace std::chrono_literals;
    bool isSeconds = false;
    const std::chrono::seconds seconds(retryAfter.toUInt(&isSeconds));
    const QDateTime date =
        QDateTime::fromString(QString(retryAfter).replace("GMT", "+0000"), Qt::RFC2822Date);
    const std::chrono::milliseconds wait = std::clamp<std::chrono::milliseconds>(
        isSeconds ? seconds
                  : std::chrono::milliseconds(date.isValid() ? QDateTime::currentDateTimeUtc().msecsTo(date)
                                                             : kTileRetryMs),
        1s, 24h);
    m_pause = std::max(m_pause, QDeadlineTimer(wait, Qt::PreciseTimer));
    QTimer::singleShot(wait, Qt::PreciseTimer, this, &TileStore::changed);
}

void TileStore::receive(const MapTile& tile, QNetworkReply* reply)
{
    m_awaited.erase(tile);
    reply->deleteLater();
    const QImage image = reply->error() == QNetworkReply::NoError ? imageIn(reply) : QImage();
    const int status = reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    if (!image.isNull()) {
        m_images.insert(tile, new QImage(image), image.sizeInBytes());
        m_trouble.clear();
    } else if (reply->error() == QNetworkReply::ContentNotFoundError) {
        m_absent.insert(tile);
        m_trouble = tr("the server has no tile here");
    } else if (status == kBadRequest && tile.zoom > 0) {
        m_deepestZoom = std::min(m_deepestZoom, tile.zoom - 1);
    } else if (status == kTooManyRequests || reply->hasRawHeader("Retry-After")) {
        pause(reply->rawHeader("Retry-After"));
        m_trouble = tr("the server asks for a pause");
    } else {
        // A page of text must not stand in for the tile from now on.
        m_network->cache()->remove(reply->request().url());
        m_failed.emplace(tile, kTileRetryMs);
        m_trouble = causeOfFailure(*reply);
    }
    emit changed();
}

} // namespace canopy
