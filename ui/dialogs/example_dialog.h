#pragma once

#include "ui/common/background_task.h"

#include <QDialog>
#include <QListWidget>

namespace canopy {

/// The examples, each with a picture and a line on what it shows.
class ExampleDialog : public QDialog {
    Q_OBJECT

public:
    explicit ExampleDialog(QWidget* parent);

    /// The names of those in the resources under :/maps.
    static QStringList names();
    QString chosen() const { return m_list->currentItem()->data(Qt::UserRole).toString(); }

private:
    void drawPictures();

    QListWidget* m_list;
    BackgroundTask m_painter;
};

} // namespace canopy
