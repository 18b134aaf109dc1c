#pragma once

#include "ui/solving/timeline.h"

#include <QAbstractSlider>
#include <QLabel>

namespace canopy {

/// The steps of the paper's method as one slider, with the plan's conflicts marked on the last.
class ActSlider : public QAbstractSlider {
    Q_OBJECT

public:
    explicit ActSlider(Timeline& timeline);

    /// In timeline positions.
    void setMarks(std::vector<double> marks);
    const std::vector<double>& marks() const { return m_marks; }
    /// Where a position of the timeline is drawn.
    double pixelOf(double position) const;
    QSize sizeHint() const override { return {360, fontMetrics().height() + 12}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    Timeline& m_timeline;
    std::vector<double> m_marks;
};

/// Play, step, scrub and speed for a timeline, with its clock.
class TimelineBar : public QWidget {
    Q_OBJECT

public:
    /// `skipAhead` takes the place of going to the next step, if it is given.
    explicit TimelineBar(Timeline& timeline, const std::function<void()>& skipAhead = {});

    /// Reads the clock, the share covered and the conflicts off the scene.
    void showScene(const Scene& scene);

private:
    ActSlider* m_slider;
    QLabel* m_clock;
};

} // namespace canopy
