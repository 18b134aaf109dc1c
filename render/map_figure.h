#pragma once

#include "planner/io/writers/export.h"
#include "render/figure.h"
#include "render/scene.h"

namespace canopy {

/// One of the maps in a figure.
struct Panel {
    QString title;
    Scene scene;
    QRectF area; ///< What is shown, in map coordinates.
};

/// Maps side by side, cropped to their areas, in the colours for print, and above the first one's legend.
/// There must be at least one, and what their scenes refer to must outlive the figure. It needs an
/// application.
Figure mapFigure(std::vector<Panel> panels, double millimetres, bool hasLegend = true);

struct TitledPlan {
    QString title;
    SharedPlan plan;
    std::optional<Position> fault{};
};

/// A file with plans side by side. Of the options it takes the width, the layers and the inferior graph.
std::string figureOfPlans(const std::vector<TitledPlan>& plans, const ExportOptions& options,
                          PictureKind kind);

} // namespace canopy
