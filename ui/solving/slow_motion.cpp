#include "ui/solving/slow_motion.h"

namespace canopy {

SlowMotion::SlowMotion()
{
    m_hold.setSingleShot(true);
    connect(&m_hold, &QTimer::timeout, this, &SlowMotion::showNext);
}

void SlowMotion::add(const Result& result)
{
    if (!m_waiting.empty() && m_waiting.back().figure == result.figure &&
        m_waiting.back().history.division == result.history.division)
        m_waiting.back() = result;
    else
        m_waiting.push_back(result);
    if (!m_hold.isActive())
        showNext();
}

void SlowMotion::setPaused(bool isPaused)
{
    m_isPaused = isPaused;
    showNext();
}

void SlowMotion::clear()
{
    m_isPaused = false;
    m_hold.stop();
    m_waiting.clear();
    m_shown = nullptr;
}

void SlowMotion::showNext()
{
    constexpr int kShortestHoldMs = 60;
    constexpr int kLongestHoldMs = 450;
    constexpr int kLongestLagMs = 5000;
    if (m_waiting.empty() || m_isPaused)
        return;
    const int hold = std::clamp(kLongestLagMs / sizeOf(m_waiting), kShortestHoldMs, kLongestHoldMs);
    const Result result = std::move(m_waiting.front());
    m_waiting.pop_front();
    const bool hasNewTrees =
        std::exchange(m_shownDivision, result.history.division) != result.history.division;
    m_hold.start(std::exchange(m_shown, result.figure) != result.figure || hasNewTrees ? hold
                                                                                       : kShortestHoldMs);
    emit due(result);
}

} // namespace canopy
