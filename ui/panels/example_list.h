#pragma once

#include "ui/common/background_task.h"

#include <QListWidget>

namespace canopy {

/// The examples, each with a picture and a line on what it shows.
class ExampleList : public QListWidget {
    Q_OBJECT

public:
    ExampleList();

    /// The names of those in the resources under :/maps.
    static QStringList names();

signals:
    void chosen(const QString& name);

protected:
    bool event(QEvent* event) override;

private:
    void drawPictures();

    std::optional<bool> m_wereDrawnDark;
    BackgroundTask m_painter;
};

} // namespace canopy
