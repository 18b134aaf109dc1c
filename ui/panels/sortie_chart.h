#pragma once

#include "ui/solving/workspace.h"

#include <QWidget>

namespace canopy {

/// A row for each robot, with a bar for each of its sorties along the job's time. A click, or the arrow keys,
/// show a sortie on the map. It is hidden unless the plan is a timetable or has recharges.
class SortieChart : public QWidget {
    Q_OBJECT

public:
    explicit SortieChart(Workspace& workspace);

    QRectF bar(int robot, int sortie) const;
    QSize sizeHint() const override { return {260, 140}; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const PlanFigure& figure() const { return *m_workspace.result().figure; }
    const std::vector<Sortie>& sortiesOf(int robot) const { return figure().track(robot).sorties; }
    /// The piece of a robot's row from one time to another.
    QRectF span(int robot, double from, double until) const;
    /// The robot and its sortie; −1 for both if there is none.
    std::pair<int, int> sortieUnder(QPointF pixel) const;
    /// As its file has it: a first sortie that goes nowhere does not count.
    int numberOf(int robot, int sortie) const
    {
        return sortie - (sortiesOf(robot).front().last == 0 ? 1 : 0);
    }
    QString describe(int robot, int sortie) const;
    void paintRow(QPainter& painter, int robot) const;

    Workspace& m_workspace;
};

} // namespace canopy
