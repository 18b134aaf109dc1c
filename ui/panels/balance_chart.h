#pragma once

#include "ui/solving/workspace.h"

#include <QWidget>

namespace canopy {

/// A bar for each robot's time and what it goes into, against the lower bound. A click, or the arrow keys,
/// choose a robot.
class BalanceChart : public QWidget {
    Q_OBJECT

public:
    explicit BalanceChart(Workspace& workspace);

    /// The whole column of a robot's bar.
    QRectF column(int robot) const;
    QSize sizeHint() const override { return {260, 140}; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int robotCount() const;
    int robotUnder(QPointF pixel) const;
    QString describe(int robot) const;

    void paintKey(QPainter& painter, const Theme& theme) const;

    Workspace& m_workspace;
    bool m_hasKey = false; ///< Some time goes into more than driving.
};

} // namespace canopy
