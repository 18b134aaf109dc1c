#pragma once

#include "ui/tools/brush.h"

namespace canopy {

/// How a kind of map is edited. Points are in map coordinates.
struct Editing {
    /// Gives the brush what is under a point.
    void (*pick)(const Map& map, QPointF point, Brush& brush);
    /// On a grid it starts on the sub-cell at the point if it `isFixed`, and otherwise anywhere in the cell.
    Robot (*robotAt)(const Map& map, QPointF point, bool isFixed);
    QRectF (*outlineOfRobot)(const Map& map, QPointF point, const Brush& brush);
    /// Rubs shapes out between two points.
    void (*eraseShapes)(MapEditor& editor, const Brush& brush, QPointF from, QPointF to);
    double lightestWeight;
    double heaviestWeight;
    bool paintsSubcellsAtFirst;
    /// The names of the tools, actions and panels that only the other kind of map has.
    QStringList lacks;

    bool offers(const char* name) const { return !lacks.contains(name); }
};

const Editing& editingOf(const Map& map);

} // namespace canopy
