#include "ui/solving/timeline.h"

namespace canopy {
namespace {

constexpr int kFrameMs = 16;
constexpr double kSecondsPerAct = 4;
constexpr double kStepsPerAct = 40;
constexpr double kDrivingStepsPerSecond = 24;
constexpr double kLongestDrive = 20;

} // namespace

Timeline::Timeline()
{
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.setInterval(kFrameMs);
    connect(&m_timer, &QTimer::timeout, this, &Timeline::tick);
}

Moment Timeline::moment() const
{
    const Step step = currentStep();
    return {step == Driving    ? Act::Driving
            : step == Subtrees ? Act::Trees
                               : Act::Removal,
            step == ReducedModel ? 1 : m_position - static_cast<int>(step)};
}

void Timeline::suitMap(const Map& map, bool coversWithTrees)
{
    const double begin = map.isSite() && !coversWithTrees ? endOf(Act::Trees) : 0;
    if (std::exchange(m_begin, begin) != begin)
        seek(m_position);
}

void Timeline::seek(double position)
{
    m_position = std::clamp(position, m_begin, kEnd);
    if (m_position == kEnd)
        m_timer.stop();
    emit changed();
}

void Timeline::show(Act act)
{
    m_timer.stop();
    seek(endOf(act));
}

void Timeline::show(Step step)
{
    m_timer.stop();
    seek(step + 1);
}

void Timeline::skip(int direction)
{
    m_timer.stop();
    seek(direction > 0 ? std::floor(m_position) + 1 : std::ceil(m_position) - 1);
}

void Timeline::play()
{
    m_timer.start();
    m_sinceTick.start();
    seek(m_position == kEnd ? 0 : m_position);
}

void Timeline::pause()
{
    m_timer.stop();
    emit changed();
}

void Timeline::step(int direction)
{
    m_timer.stop();
    const bool driving = m_position + 1e-9 * direction > endOf(Act::Trees);
    const double steps = driving ? m_drivingSteps : kStepsPerAct;
    // The reduced model is one picture.
    if (std::floor(m_position + 1e-9 * direction) == static_cast<int>(ReducedModel))
        return skip(direction);
    seek((std::round(m_position * steps) + direction) / steps);
}

void Timeline::tick()
{
    const double seconds =
        m_position >= endOf(Act::Trees)
            ? std::clamp(m_drivingSteps / kDrivingStepsPerSecond, kSecondsPerAct, kLongestDrive)
        : currentStep() == ReducedModel ? kSecondsPerAct / 2
                                        : kSecondsPerAct;
    seek(m_position + m_speed * static_cast<double>(m_sinceTick.restart()) / 1000 / seconds);
}

} // namespace canopy
