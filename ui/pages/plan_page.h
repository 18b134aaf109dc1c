#pragma once

#include "ui/canvas/map_canvas.h"
#include "ui/panels/side_panel.h"

namespace canopy {

/// The map with its tools and its timeline, beside the side panel. Nothing but the user changes the map's
/// room.
class PlanPage : public QWidget {
    Q_OBJECT

public:
    explicit PlanPage(Workspace& workspace);

    MapCanvas& canvas() const { return *m_canvas; }
    Toolbox& toolbox() const { return *m_toolbox; }
    SidePanel& sidePanel() const { return *m_sidePanel; }

private:
    /// The caption, and the timeline when there is something to play.
    QWidget* makeStrip();

    Workspace& m_workspace;
    Toolbox* m_toolbox;
    MapCanvas* m_canvas;
    SidePanel* m_sidePanel;
};

} // namespace canopy
