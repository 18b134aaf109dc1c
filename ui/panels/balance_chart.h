#pragma once

#include "ui/solving/workspace.h"

#include <QWidget>

namespace canopy {

/// A bar for each robot's time and what it goes into, against the lower bound. A few robots get wide bars
/// that are labelled, and many get narrow upright ones. A click, or the arrow keys, choose a robot.
class BalanceChart : public QWidget {
    Q_OBJECT

public:
    explicit BalanceChart(Workspace& workspace);

    /// The whole room for a robot's bar.
    QRectF column(int robot) const;
    QSize sizeHint() const override { return {260, 140}; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Part {
        QString name;
        double time;
        QRgb colour;
    };

    int robotCount() const;
    int numberOf(int robot) const { return m_workspace.result().map->numberOf(robot); }
    bool isUpright() const;
    int robotUnder(QPointF pixel) const;
    std::vector<Part> partsOf(int robot) const;
    /// The piece of a robot's room from one time to another.
    QRectF span(int robot, double from, double until) const;
    /// Its time, how far it drives, and its turns.
    QStringList factsOf(int robot) const;
    QString describe(int robot) const;
    void paintBar(QPainter& painter, int robot, bool faint) const;
    /// Each part gives its share of the robot's time, and the first adds the robot's facts.
    QStringList labelOf(int robot, const Part& part, bool isFirst) const;
    void paintNumbers(QPainter& painter) const;
    void paintKey(QPainter& painter) const;

    Workspace& m_workspace;
};

} // namespace canopy
