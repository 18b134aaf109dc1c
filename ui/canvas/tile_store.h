#pragma once

#include <QCache>
#include <QDeadlineTimer>
#include <QImage>
#include <QObject>

#include <map>
#include <set>

class QNetworkAccessManager;
class QNetworkReply;

namespace canopy {

/// One square of a web map. At a zoom of z the world has 2^z of them each way, counted from the north-west.
struct MapTile {
    int zoom = 0;
    int x = 0;
    int y = 0;

    MapTile parent() const { return {zoom - 1, x / 2, y / 2}; }
    auto operator<=>(const MapTile&) const = default;
    friend std::size_t qHash(const MapTile& tile, std::size_t seed)
    {
        return qHashMulti(seed, tile.zoom, tile.x, tile.y);
    }
};

/// Fetches tiles from one address in the background, and keeps them in memory and on disk. It is the only
/// part of Canopy that uses the network.
class TileStore : public QObject {
    Q_OBJECT

public:
    /// Why an address cannot be one for tiles; empty if it can.
    static QString faultOf(const QString& address);

    /// Whether an address is of OpenStreetMap's own servers.
    static bool isOpenStreetMap(const QString& address);

    /// The address has {z}, {x} and {y} in it, or {-y} where rows count from the south.
    explicit TileStore(QString address);

    /// Null if it has not come.
    const QImage* find(const MapTile& tile) const { return m_images.object(tile); }
    /// Asks for those that are missing, and gives up on any others. Where a server has no tile, its parent is
    /// asked for.
    void want(const std::vector<MapTile>& tiles);
    bool isLoading() const { return !m_awaited.empty(); }
    /// Why the last tile failed; empty once one has come.
    const QString& trouble() const { return m_trouble; }

signals:
    void changed();

private:
    void fetch(const MapTile& tile);
    void pause(const QByteArray& retryAfter);
    void receive(const MapTile& tile, QNetworkReply* reply);

    QString m_address;
    QNetworkAccessManager* m_network;
    QCache<MapTile, QImage> m_images;
    std::map<MapTile, QNetworkReply*> m_awaited;
    std::map<MapTile, QDeadlineTimer> m_failed; ///< Until when each is not asked for again.
    std::set<MapTile> m_absent;
    int m_deepestZoom;
    QDeadlineTimer m_pause{0}; ///< Until which the server has asked to be left alone.
    QString m_trouble;
};

} // namespace canopy
