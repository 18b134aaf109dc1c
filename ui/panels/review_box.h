#pragma once

#include "ui/solving/workspace.h"

#include <QAction>
#include <QLabel>
#include <QPushButton>

namespace canopy {

/// Opens the tracks that robots logged, says how they compare with the plan, and offers a touch-up and a
/// fitted vehicle. It is hidden unless the plan is a site's.
class ReviewBox : public QWidget {
    Q_OBJECT

public:
    explicit ReviewBox(Workspace& workspace);

    QAction* openAction() const { return m_open; }

private:
    void openTracks();
    void fitVehicleToTracks();
    void showReview();

    Workspace& m_workspace;
    QAction* m_open;
    QLabel* m_summary;
    QPushButton* m_touchUp;
    QPushButton* m_fit;
};

} // namespace canopy
