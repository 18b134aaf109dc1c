#pragma once

#include "ui/solving/result.h"

#include <QTimer>

#include <deque>

namespace canopy {

/// Passes a solve's results on, and holds each new plan long enough for it to be seen. The solver does not
/// wait: on a small map most gains come within half a second.
class SlowMotion : public QObject {
    Q_OBJECT

public:
    SlowMotion();

    void add(const Result& result);
    /// Whether there are plans that have not been shown yet.
    bool isBehind() const
    {
        return m_waiting.size() > 1 || (!m_waiting.empty() && m_waiting.front().figure != m_shown);
    }
    /// While it is paused, results only wait.
    void setPaused(bool isPaused);
    /// Forgets what has not been shown.
    void clear();

signals:
    void due(const canopy::Result& result);

private:
    void showNext();

    std::deque<Result> m_waiting; ///< The latest result with each plan.
    std::shared_ptr<const PlanFigure> m_shown;
    std::shared_ptr<const Division> m_shownDivision;
    QTimer m_hold;
    bool m_isPaused = false;
};

} // namespace canopy
