#pragma once

#include "ui/tools/area_tool.h"

#include <QAction>

namespace canopy {

class Toolbox;

/// Cut, copy, paste, select all, and the flips and turns of a grid's cells. Each first triggers `choose`,
/// which takes up the tool.
QList<QAction*> makeAreaActions(Toolbox& toolbox, Workspace& workspace, AreaTool& tool, QAction* choose);

} // namespace canopy
