#pragma once

#include "ui/tools/drawing.h"
#include "ui/tools/tool.h"

#include <QActionGroup>
#include <QToolBar>

namespace canopy {

/// The tools that suit the map, as a tool bar, and the brush that they share.
class Toolbox : public QToolBar {
    Q_OBJECT

public:
    explicit Toolbox(Workspace& workspace);

    Tool& tool() const { return *m_current; }
    const Brush& brush() const { return m_brush; }
    Drawing& drawing() { return m_drawing; }
    /// Whether the present tool draws or edits a site's shapes.
    bool isDrawing() const { return m_drawingActions.contains(m_toolActions.checkedAction()); }
    /// In the order of `Material`.
    QList<QAction*> materialActions() const { return m_materialActions.actions(); }
    QAction* subcellsAction() const { return m_subcells; }
    /// This one also chooses the weight as the material.
    void setWeight(double weight);
    void setBrushSize(int size);
    static constexpr int kLargestBrush = 64;
    /// Cut, copy, paste and the turns of a grid's cells.
    const QList<QAction*>& areaActions() const { return m_areaActions; }
    /// The actions that belong in the menu of tools.
    QList<QAction*> menuActions() const;
    /// Shows a brush that a tool has picked up.
    void showBrush();

signals:
    void changed();
    /// The user has chosen a tool or a material, by its name.
    void chosen(const QString& name);

private:
    QAction* addTool(std::unique_ptr<Tool> tool);
    void addTools(Workspace& workspace);
    void addAreaTool(Workspace& workspace);
    /// Offers the tools and the materials that suit a map.
    void suitMap(const Map& map);
    /// On a site, the brush begins about as wide as the tool.
    void suitBrushSize(const Map& map);
    void addMaterials();
    void addSizeActions();

    Brush m_brush;
    Drawing m_drawing;
    QList<QAction*> m_drawingActions;
    QList<QAction*> m_areaActions;
    std::vector<std::unique_ptr<Tool>> m_tools; ///< In the order of their actions.
    Tool* m_current = nullptr;
    QActionGroup m_toolActions{this};
    QActionGroup m_materialActions{this};
    QAction* m_subcells = nullptr;
    const Editing* m_editing = nullptr; ///< Of the map that the toolbar suits.
};

} // namespace canopy
