#pragma once

#include "planner/io/geo/projection.h"
#include "planner/model/map.h"

#include <QCoreApplication>
#include <QPointF>

namespace canopy {

/// What the window says differently of grids and of sites.
class MapWords {
    Q_DECLARE_TR_FUNCTIONS(MapWords)

public:
    static const MapWords& of(const Map& map);

    /// A lower bound holds for less on a site than on a grid.
    QString boundCurve;
    QString rivals; ///< Completes "… is faster".
    QString boundScope;
    /// What the robots do, if that is the same for every plan.
    QString driving;
    /// A site has no cells to set a scale, so there it is the width of the view.
    QString (*zoom)(const Map& map, double factor, double squaresAcross);
    /// The size of the map.
    QString (*size)(const Map& map);
    /// What is at a point of the map. `earth` may be null.
    QString (*ground)(const Map& map, QPointF point, const EarthFrame* earth);

private:
    static QString placeText(Position at, const EarthFrame* earth);
    static QString groundOfGrid(const Map& map, QPointF point, const EarthFrame* earth);
    static QString groundOfSite(const Map& map, QPointF point, const EarthFrame* earth);
};

} // namespace canopy
