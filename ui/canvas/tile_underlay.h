#pragma once

#include "planner/io/geo/projection.h"
#include "render/viewport.h"
#include "ui/canvas/tile_store.h"

#include <QPalette>

class QPainter;

namespace canopy {

/// Shows a web map under a site that is on Earth. It is off until it is given an address, and nothing stores
/// that it was on.
class TileUnderlay : public QObject {
    Q_OBJECT

public:
    /// An empty address turns it off.
    void setSource(const QString& address, const QString& credit);
    bool isOn() const { return m_store != nullptr; }
    bool isLoading() const { return isOn() && m_store->isLoading(); }
    static bool suits(const Map& map) { return map.isSite() && map.isOnEarth(); }
    bool isShownUnder(const Map& map) const { return isOn() && suits(map); }
    /// Paints the tiles that have come, and asks for the others.
    void paint(QPainter& painter, const Map& site, const Viewport& view);
    /// The credit, and any trouble with the server.
    QString caption() const;
    void paintCaption(QPainter& painter, const Viewport& view, const QPalette& palette) const;

signals:
    void changed();

private:
    std::unique_ptr<TileStore> m_store;
    QString m_credit;
    std::string m_system;
    std::optional<EarthFrame> m_earth; ///< Of that system.
};

} // namespace canopy
