#pragma once

#include "ui/tools/toolbox.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSortFilterProxyModel>
#include <QTableView>
#include <QVBoxLayout>

namespace canopy {

/// What the drawing tools draw, and the list of a site's shapes.
class ShapePanel : public QWidget {
    Q_OBJECT

public:
    ShapePanel(Workspace& workspace, Toolbox& toolbox);

private:
    void addDrawingControls(QVBoxLayout* column);
    void addList(QVBoxLayout* column, Document& document);
    void addLimitFields(QVBoxLayout* column);
    void addButtons(QVBoxLayout* column);
    void suitMap();
    void showSelection();
    void takeSelection();
    /// Those that are selected, or else all that the search has found.
    std::vector<int> chosenShapes() const;

    Drawing& m_drawing;
    QComboBox* m_newRole = nullptr;
    QLineEdit* m_search = nullptr;
    QSortFilterProxyModel* m_found = nullptr;
    QTableView* m_list = nullptr;
    QDoubleSpinBox* m_slowness = nullptr;
    QDoubleSpinBox* m_height = nullptr;
    QDoubleSpinBox* m_leastAltitude = nullptr;
    QDoubleSpinBox* m_buffer = nullptr;
    QPushButton* m_only = nullptr;
    QPushButton* m_delete = nullptr;
    std::vector<std::optional<Role>> m_roles; ///< That `m_newRole` offers.
    bool m_isSelecting = false;
};

} // namespace canopy
