#pragma once

#include "ui/panels/side_panel.h"

#include <QCompleter>
#include <QMenuBar>
#include <QStringListModel>

namespace canopy {

/// Finds any setting of the job, or any command of the menus, by its name or its help.
class SearchField : public QLineEdit {
    Q_OBJECT

public:
    SearchField(SidePanel& panel, const QMenuBar& menus);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void find(const QString& words);
    void choose(int row);

    SidePanel& m_panel;
    const QMenuBar& m_menus;
    QStringListModel m_found;
    std::vector<std::function<void()>> m_acts; ///< For each that was found.
    QCompleter* m_completer;
};

} // namespace canopy
