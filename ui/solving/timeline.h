#pragma once

#include "render/scene.h"

#include <QElapsedTimer>
#include <QTimer>

namespace canopy {

/// Where the animation stands. Positions run from 0 to 3: act n fills the span above n up to n + 1.
class Timeline : public QObject {
    Q_OBJECT

public:
    static constexpr double kEnd = 3;
    static constexpr double endOf(Act act) { return static_cast<int>(act) + 1; }

    Timeline();

    double position() const { return m_position; }
    /// Where it begins: at 0, or on a site with the driving, since there are no inferior graphs or subtrees
    /// to show.
    double begin() const { return m_begin; }
    /// A site has the first two acts only with a method that finds a tree cover.
    void suitMap(const Map& map, bool coversWithTrees);
    Moment moment() const;
    bool isPlaying() const { return m_timer.isActive(); }

    /// About how many steps the slowest robot makes; it sets the pace and the step of the last act.
    void setDrivingSteps(int steps) { m_drivingSteps = std::max(1, steps); }
    void setSpeed(double speed) { m_speed = speed; }

    void seek(double position);
    /// Pauses at the end of an act.
    void show(Act act);
    /// From the end, it plays from the beginning.
    void play();
    void pause();
    void step(int direction);

signals:
    void changed();

private:
    void tick();

    double m_begin = 0;
    double m_position = kEnd;
    double m_speed = 1;
    int m_drivingSteps = 1;
    QTimer m_timer;
    QElapsedTimer m_sinceTick;
};

} // namespace canopy
