#include "ui/solving/map_words.h"

#include "planner/base/errors.h"
#include "render/viewport.h"
#include "ui/common/shown_units.h"
#include "ui/common/widgets.h"

namespace canopy {

const MapWords& MapWords::of(const Map& map)
{
    static const MapWords kGrid{
        tr("bound on any plan"),
        tr("no plan"),
        tr("No valid plan for this map can be faster than the lower bound"),
        {},
        [](const Map&, double factor, double) { return tr("%L1%").arg(qRound(100 * factor)); },
        [](const Map& grid) {
            return tr("%1 × %2 cells").arg(grid.terrain().width()).arg(grid.terrain().height());
        },
        groundOfGrid};
    static const MapWords kSite{
        tr("bound for these lanes"),
        tr("no order of these laps and lanes"),
        tr("The bound holds for plans that drive the same laps and lanes"),
        tr("Laps run along the edges, and lanes between them. On a dashed line the tool is off."),
        [](const Map& site, double, double squaresAcross) {
            return tr("view %1 wide").arg(ShownUnits::roughLength(squaresAcross * site.squareSize()));
        },
        [](const Map& site) {
            return tr("%1 × %2").arg(ShownUnits::length(site.columns() * site.squareSize()),
                                     ShownUnits::length(site.rows() * site.squareSize()));
        },
        groundOfSite};
    return map.isSite() ? kSite : kGrid;
}

QString MapWords::placeText(Position at, const EarthFrame* earth)
{
    constexpr int kDecimals = 7;
    QString metres = tr("%1, %2 m   ").arg(at.x, 0, 'f', 2).arg(at.y, 0, 'f', 2);
    try {
        if (earth == nullptr)
            return metres;
        const auto [latitude, longitude] = earth->toEarth(at);
        return tr("lat %1°, lon %2°   ").arg(latitude, 0, 'f', kDecimals).arg(longitude, 0, 'f', kDecimals) +
               metres;
    } catch (const InputError&) {
        return metres;
    }
}

QString MapWords::groundOfGrid(const Map& map, QPointF point, const EarthFrame* earth)
{
    const Subcell at = subcellAt(point);
    const Terrain& terrain = map.terrain();
    QString ground =
        terrain.isFree(at) ? tr("weight %1").arg(figureText(terrain.weight(cellOf(at)))) : tr("obstacle");
    if (terrain.isFree(at) && terrain.hasStepWeights()) {
        ground = tr("steps");
        for (const auto& [heading, arrow] : {std::pair(West, "←"), {North, "↑"}, {East, "→"}, {South, "↓"}})
            if (terrain.canStep(at, heading))
                ground +=
                    QString("  %1 %2").arg(arrow, figureText(terrain.stepLength(at, neighbour(at, heading))));
    }
    return tr("cell %1, %2   sub-cell %3, %4   ").arg(cellOf(at).x).arg(cellOf(at).y).arg(at.x).arg(at.y) +
           (map.frame ? placeText(map.centreOf(at), earth) : QString()) + ground;
}

QString MapWords::groundOfSite(const Map& map, QPointF point, const EarthFrame* earth)
{
    const bool onScan = map.raster() != nullptr;
    const std::map<Ground, QString> words{{Ground::Required, onScan ? tr("floor") : tr("field")},
                                          {Ground::Passable, tr("drive only")},
                                          {Ground::Blocked, onScan ? tr("obstacle") : tr("outside")},
                                          {Ground::Unknown, tr("unknown")},
                                          {Ground::KeptOut, tr("keep-out")}};
    const double slowness = map.site()->shapes.slowGround().slownessAt(localOf(map, point));
    return placeText(worldOf(map, point), earth) + words.at(map.groundAt(worldOf(map, point))) +
           (slowness > 1 ? tr(", weight %1").arg(figureText(slowness)) : QString());
}

} // namespace canopy
