#include "planner/model/site/motion.h"

namespace canopy {
namespace {

/// In metres. A landing is slow from this height down.
constexpr double kFinalDescent = 10;
/// In seconds: the least that any waypoint costs.
constexpr double kWaypointTime = 0.05;
constexpr double kDegreesInQuarter = 90;

} // namespace

Motion::Motion(const Vehicle& vehicle, double speed, double turnTime, const Heights* heights)
    : m_vehicle(&vehicle), m_speed(speed), m_turnTime(turnTime),
      m_heights(vehicle.flies() ? heights : nullptr)
{
}

Motion::Motion(const Vehicle& vehicle, double speed, double turnTime, const Site& site)
    : Motion(vehicle, speed, turnTime, site.heights ? &*site.heights : nullptr)
{
    if (site.shapes.has(Role::Slow))
        m_slowGround = &site.shapes.slowGround();
}

double Motion::rampTimeTo(double speed) const
{
    const double acceleration = m_vehicle->acceleration;
    const double easing = m_vehicle->jerk > 0 ? acceleration / m_vehicle->jerk : 0;
    // A short ramp ends before the full acceleration is reached.
    return speed >= acceleration * easing ? speed / acceleration + easing
                                          : 2 * std::sqrt(speed / m_vehicle->jerk);
}

/// From rest, early in a ramp.
double Motion::timeToCover(double metres) const
{
    const double acceleration = m_vehicle->acceleration;
    const double easing = m_vehicle->jerk > 0 ? acceleration / m_vehicle->jerk : 0;
    if (6 * metres < acceleration * easing * easing)
        return std::cbrt(6 * metres / m_vehicle->jerk);
    return easing / 2 + std::sqrt(2 * metres / acceleration - easing * easing / 12);
}

Motion::Run Motion::runAlong(Position way, double rise, double slowness) const
{
    const double length = distance({}, way);
    const double vertical = rise > 0 ? m_vehicle->climbSpeed : m_vehicle->descentSpeed;
    const double top =
        std::min(m_speed / slowness, rise == 0 ? kInfinity : vertical * length / std::abs(rise));
    // Both ramps together cover the peak speed times the time of one, so a short leg has a lower peak.
    double peak = top;
    if (top * rampTimeTo(top) > length) {
        const double acceleration = m_vehicle->acceleration;
        const double easing = m_vehicle->jerk > 0 ? acceleration / m_vehicle->jerk : 0;
        peak = length >= 2 * acceleration * easing * easing
                   ? acceleration * (std::sqrt(easing * easing + 4 * length / acceleration) - easing) / 2
                   : std::cbrt(length * length * m_vehicle->jerk / 4);
    }
    return {way, top, std::max(peak, kRelativeTolerance * top), rampTimeTo(peak)};
}

std::vector<Motion::Run> Motion::runsBetween(Position from, Position to, double slowness) const
{
    if (m_heights == nullptr)
        return {runAlong(to - from, 0, slowness)};
    Polyline ends = m_heights->bendsBetween(from, to, altitudeTolerance(m_vehicle->altitude));
    ends.push_back(to);
    std::vector<Run> runs;
    for (const Position end : ends) {
        runs.push_back(runAlong(end - from, m_heights->at(end) - m_heights->at(from), slowness));
        from = end;
    }
    return runs;
}

double Motion::timeBetween(const Run& in, const Run& out, bool stops) const
{
    const double quarters = quarterTurns(in.way, out.way);
    const double ramps = (in.lostTime() + out.lostTime()) / 2;
    const double turning = quarters * m_turnTime;
    if (!m_vehicle->flies() && quarters * kDegreesInQuarter > m_vehicle->pivotAngle + kRelativeTolerance)
        return ramps + m_vehicle->pivotDelay + turning;
    // Halfway through the overlap, it is as far short of the corner on one leg as it is past it on the next.
    const double spread = 2 * std::sin(quarters * std::numbers::pi / 4);
    const double allowed =
        spread > kRelativeTolerance ? 2 * timeToCover(m_vehicle->waypointRadius / spread) : kInfinity;
    const double overlap = stops ? 0 : std::min({in.rampTime, out.rampTime, allowed});
    return std::max(ramps - overlap + kWaypointTime, turning);
}

double Motion::cornerTime(Position in, Position out) const
{
    return timeBetween(runAlong(in), runAlong(out));
}

double Motion::cornerTimeWithStop(Position in, Position out) const
{
    return timeBetween(runAlong(in), runAlong(out), true);
}

double Motion::restTime(Position leg) const
{
    return runAlong(leg).lostTime() / 2;
}

double Motion::speedChangeTime(Position from, Position to) const
{
    if (m_slowGround == nullptr)
        return 0;
    double time = 0;
    std::optional<Run> before;
    for (const auto& [end, slowness] : m_slowGround->stretchesOf(from, to)) {
        const Run run = runAlong(end - std::exchange(from, end), 0, slowness);
        time += before ? timeBetween(*before, run) : 0;
        before = run;
    }
    return time;
}

double Motion::slopeTime(Position from, Position to) const
{
    if (m_heights == nullptr)
        return 0;
    const auto timeOf = [&](const std::vector<Run>& runs) {
        double time = runs.front().driveTime();
        for (int index = 1; index < sizeOf(runs); ++index)
            time += timeBetween(runs[index - 1], runs[index]) + runs[index].driveTime();
        return time;
    };
    return std::max(timeOf(runsBetween(from, to)), timeOf(runsBetween(to, from))) -
           distance(from, to) / m_speed;
}

double Motion::takeOffTime() const
{
    return m_vehicle->flies() ? m_vehicle->altitude / m_vehicle->climbSpeed + m_vehicle->takeOffDelay : 0;
}

double Motion::landingTime() const
{
    if (!m_vehicle->flies())
        return 0;
    const double slowPart = std::min(m_vehicle->altitude, kFinalDescent);
    return (m_vehicle->altitude - slowPart) / m_vehicle->descentSpeed + slowPart / m_vehicle->landingSpeed;
}

Trajectory Motion::timed(const Trajectory& drives, double rechargeTime, bool isInTheAir) const
{
    Trajectory timed(drives.start());
    std::optional<Run> before;
    const auto stay = [&](Segment::Kind kind, double time) { timed.stay(kind, timed.ends() + time); };
    const auto stop = [&] {
        if (before)
            stay(Segment::Stop, before->lostTime() / 2 + landingTime());
        before.reset();
        isInTheAir = false;
    };
    for (const Segment& segment : drives.segments()) {
        if (segment.kind == Segment::Recharge) {
            stop();
            stay(Segment::Recharge, rechargeTime);
        }
        if (segment.kind != Segment::Drive)
            continue;
        std::vector<Run> runs;
        Position from = segment.from;
        for (const auto& [end, slowness] : m_slowGround != nullptr
                                               ? m_slowGround->stretchesInFrame(from, segment.to)
                                               : std::vector<SlowGround::Stretch>{{segment.to}})
            std::ranges::copy(runsBetween(std::exchange(from, end), end, slowness), std::back_inserter(runs));
        for (const Run& run : runs) {
            if (before)
                stay(Segment::Turn, timeBetween(*before, run));
            else
                stay(Segment::SetOut, (isInTheAir ? 0 : takeOffTime()) + run.lostTime() / 2);
            timed.drive(&run == &runs.back() ? segment.to : timed.end() + run.way,
                        timed.ends() + run.driveTime(), segment.toolIsOn, segment.heading);
            before = run;
        }
    }
    stop();
    return timed;
}

} // namespace canopy
