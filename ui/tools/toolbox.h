#pragma once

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
    /// The actions that belong in a menu.
    QList<QAction*> menuActions() const;
    /// Shows a brush that a tool has picked up.
    void showBrush();

signals:
    void changed();

private:
    void addTools(Workspace& workspace);
    /// Offers the materials that the kind of map has.
    void suitMap(const Map& map);
    void addMaterials();
    void addSizeControls();

    Brush m_brush;
    std::vector<std::unique_ptr<Tool>> m_tools;
    Tool* m_current = nullptr;
    QActionGroup m_toolActions{this};
    QActionGroup m_materialActions{this};
    QAction* m_subcells = nullptr;
    QDoubleSpinBox* m_weight = nullptr;
    QSpinBox* m_size = nullptr;
    QList<QAction*> m_gridActions; ///< Hidden on a site.
    bool m_onSite = false;
};

} // namespace canopy
