#pragma once

#include "render/scene.h"

#include <QElapsedTimer>
#include <QTimer>

namespace canopy {

/// Where the animation stands. Positions run from 0 to 4: step n fills the span above n up to n + 1.
class Timeline : public QObject {
    Q_OBJECT

public:
    /// Those of the paper's method. The first two both show what the heuristic removed.
    enum Step { InferiorGraph, ReducedModel, Subtrees, Driving };

    static constexpr double kEnd = Driving + 1;
    static constexpr double endOf(Act act)
    {
        return 1 + (act == Act::Removal ? InferiorGraph : act == Act::Trees ? Subtrees : Driving);
    }

    Timeline();

    double position() const { return m_position; }
    /// Where it begins: at 0, or on a site with the driving, since there are no inferior graphs or subtrees
    /// to show.
    double begin() const { return m_begin; }
    /// A site has the first three steps only with a method that finds a tree cover.
    void suitMap(const Map& map, bool coversWithTrees);
    Step currentStep() const { return static_cast<Step>(std::max(0.0, std::ceil(m_position) - 1)); }
    Moment moment() const;
    bool isPlaying() const { return m_timer.isActive(); }

    /// About how many steps the slowest robot makes; it sets the pace and the step of the last act.
    void setDrivingSteps(int steps) { m_drivingSteps = std::max(1, steps); }
    void setSpeed(double speed) { m_speed = speed; }

    void seek(double position);
    /// These pause at the end of an act or a step.
    void show(Act act);
    void show(Step step);
    /// The same for the step before or after. Going on from within a step first completes that.
    void skip(int direction);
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
