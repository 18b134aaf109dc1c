#pragma once

#include "ui/tools/drawing.h"
#include "ui/tools/tool.h"

#include <QActionGroup>
#include <QDoubleSpinBox>
#include <QToolBar>

namespace canopy {

/// The tools and the brush that they share, as a tool bar.
class Toolbox : public QToolBar {
    Q_OBJECT

public:
    explicit Toolbox(Workspace& workspace);

    Tool& tool() const { return *m_current; }
    const Brush& brush() const { return m_brush; }
    Drawing& drawing() { return m_drawing; }
    /// The tools that draw a site's shapes. They are not in this bar, but beside the list of shapes.
    const QList<QAction*>& drawingActions() const { return m_drawingActions; }
    /// Cut, copy, paste and the turns of a grid's cells.
    const QList<QAction*>& areaActions() const { return m_areaActions; }
    /// The actions that belong in the menu of tools.
    QList<QAction*> menuActions() const;
    /// Shows a brush that a tool has picked up.
    void showBrush();

signals:
    void changed();

private:
    QAction* addTool(std::unique_ptr<Tool> tool);
    void addTools(Workspace& workspace);
    void addAreaTool(Workspace& workspace);
    /// Offers the tools and the materials that suit a map.
    void suitMap(const Map& map);
    /// On a site, the brush begins about as wide as the tool.
    void suitBrushSize(const Map& map);
    void addMaterials();
    void addSizeControls();

    Brush m_brush;
    Drawing m_drawing;
    QList<QAction*> m_drawingActions;
    QList<QAction*> m_areaActions;
    std::vector<std::unique_ptr<Tool>> m_tools; ///< In the order of their actions.
    Tool* m_current = nullptr;
    QActionGroup m_toolActions{this};
    QActionGroup m_materialActions{this};
    QAction* m_subcells = nullptr;
    QDoubleSpinBox* m_weight = nullptr;
    QSpinBox* m_size = nullptr;
    const Editing* m_editing = nullptr; ///< Of the map that the toolbar suits.
};

} // namespace canopy
