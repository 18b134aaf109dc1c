#include "planner/model/site/autopilot_motion.h"

namespace canopy {
namespace {

/// In metres. A landing is slow from this height down.
constexpr double kFinalDescent = 10;
/// In seconds: the least that any waypoint costs.
constexpr double kWaypointTime = 0.05;
constexpr double kDegreesInQuarter = 90;

} // namespace

AutopilotMotion::AutopilotMotion(const Vehicle& vehicle, double speed, double rotationTime, const Map* map,
                                 const Heights* heights, double pivotAngle)
    : Motion(rotationTime, map), m_vehicle(&vehicle), m_speed(speed), m_heights(heights),
      m_pivotAngle(pivotAngle),
      m_slowGround(map != nullptr && map->hasSlowGround() ? &map->site()->shapes.slowGround() : nullptr),
      m_wind(map != nullptr && map->asSite().isWindy() ? &map->site()->wind : nullptr),
      m_leastAltitudes(map != nullptr && vehicle.flies() ? LeastAltitudes(*map, vehicle.altitude)
                                                         : LeastAltitudes())
{
    constexpr double kLongLegSeconds = 1e4;
    m_turnTime = timeBetween(runAlong({kLongLegSeconds * speed, 0}), runAlong({0, kLongLegSeconds * speed}));
}

double AutopilotMotion::rampTimeTo(double speed) const
{
    const double acceleration = m_vehicle->acceleration;
    const double easing = m_vehicle->jerk > 0 ? acceleration / m_vehicle->jerk : 0;
    // A short ramp ends before the full acceleration is reached.
    return speed >= acceleration * easing ? speed / acceleration + easing
                                          : 2 * std::sqrt(speed / m_vehicle->jerk);
}

/// From rest, early in a ramp.
double AutopilotMotion::timeToCover(double metres) const
{
    const double acceleration = m_vehicle->acceleration;
    const double easing = m_vehicle->jerk > 0 ? acceleration / m_vehicle->jerk : 0;
    if (6 * metres < acceleration * easing * easing)
        return std::cbrt(6 * metres / m_vehicle->jerk);
    return easing / 2 + std::sqrt(2 * metres / acceleration - easing * easing / 12);
}

AutopilotMotion::Run AutopilotMotion::runAlong(Position way, double rise, double slowness) const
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

std::vector<AutopilotMotion::Run> AutopilotMotion::runsBetween(Position from, Position to,
                                                               double slowness) const
{
    slowness *= m_wind != nullptr ? m_wind->slownessAlong(to - from, m_speed) : 1;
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

std::vector<AutopilotMotion::Stretch> AutopilotMotion::stretchesOf(Position from, Position to) const
{
    std::vector<Stretch> stretches;
    for (const auto& [border, slowness] : m_slowGround != nullptr ? m_slowGround->stretchesInFrame(from, to)
                                                                  : std::vector<SlowGround::Stretch>{{to}})
        for (const auto& [end, lift] : m_leastAltitudes.stretchesOf(std::exchange(from, border), border))
            stretches.push_back({end, slowness, lift});
    return stretches;
}

std::vector<AutopilotMotion::Run> AutopilotMotion::runsOf(const Segment& drive) const
{
    std::vector<Run> runs;
    Position from = drive.from;
    for (const auto& [end, slowness, lift] : stretchesOf(drive.from, drive.to))
        for (const Run& run : runsBetween(std::exchange(from, end), end, slowness))
            runs.emplace_back(run).lift = lift;
    return runs;
}

double AutopilotMotion::climbTime(double rise) const
{
    if (rise == 0)
        return 0;
    const double speed = rise > 0 ? m_vehicle->climbSpeed : m_vehicle->descentSpeed;
    return std::abs(rise) / speed + rampTimeTo(speed);
}

double AutopilotMotion::timeBetween(const Run& in, const Run& out, bool stops) const
{
    const double quarters = quarterTurns(in.way, out.way);
    const double ramps = (in.lostTime() + out.lostTime()) / 2;
    if (in.lift != out.lift)
        return ramps + climbTime(out.lift - in.lift);
    const double turning = quarters * rotationTime();
    if (quarters * kDegreesInQuarter > m_pivotAngle + kRelativeTolerance)
        return ramps + m_vehicle->pivotDelay + turning;
    // Halfway through the overlap, it is as far short of the corner on one leg as it is past it on the next.
    const double spread = 2 * std::sin(quarters * std::numbers::pi / 4);
    const double allowed =
        spread > kRelativeTolerance ? 2 * timeToCover(m_vehicle->waypointRadius / spread) : kInfinity;
    const double overlap = stops ? 0 : std::min({in.rampTime, out.rampTime, allowed});
    return std::max(ramps - overlap + kWaypointTime, turning);
}

double AutopilotMotion::cornerTime(Position in, Position out) const
{
    return timeBetween(runAlong(in), runAlong(out));
}

double AutopilotMotion::pauseTime(Position in, Position out) const
{
    return timeBetween(runAlong(in), runAlong(out), true) - cornerTime(in, out);
}

double AutopilotMotion::turnsAt(Position in, Position out, Position corner) const
{
    constexpr double kStraightOn = 1e-6;
    const double slowness = m_slowGround != nullptr ? m_slowGround->slownessAt(corner) : 1;
    if (in == Position() || out == Position()) {
        const double lift =
            m_leastAltitudes.isEmpty() ? 0 : m_leastAltitudes.liftAt(map()->frame->fromLocal(corner));
        const double bothEnds =
            in != out ? runAlong(in + out, 0, slowness).lostTime() + climbTime(lift) + climbTime(-lift) : 0;
        return bothEnds / 2 / m_turnTime;
    }
    const double quarters = quarterTurns(in, out);
    return quarters > kStraightOn
               ? timeBetween(runAlong(in, 0, slowness), runAlong(out, 0, slowness)) / m_turnTime
               : quarters;
}

double AutopilotMotion::turnsBetween(Position from, Position to) const
{
    const auto inFrame = [&](Position at) { return map()->frame->fromLocal(at); };
    const bool hasBorders = m_slowGround != nullptr || !m_leastAltitudes.isEmpty();
    // The time on slopes includes that in the wind.
    return ((hasBorders ? borderTime(inFrame(from), inFrame(to)) : 0) +
            (m_heights != nullptr ? slopeTime(inFrame(from), inFrame(to))
             : m_wind != nullptr  ? windTime(inFrame(from), inFrame(to))
                                  : 0)) /
           m_turnTime;
}

double AutopilotMotion::windTime(Position from, Position to) const
{
    const double slowness =
        (m_wind->slownessAlong(to - from, m_speed) + m_wind->slownessAlong(from - to, m_speed)) / 2;
    return (slowness - 1) * distance(from, to) / m_speed;
}

double AutopilotMotion::borderTime(Position from, Position to) const
{
    double time = 0;
    std::optional<Run> before;
    for (const Stretch& stretch : stretchesOf(from, to)) {
        Run run = runAlong(stretch.end - std::exchange(from, stretch.end), 0, stretch.slowness);
        run.lift = stretch.lift;
        time += before ? (timeBetween(*before, run) + timeBetween(run, *before)) / 2 : 0;
        before = run;
    }
    return time;
}

double AutopilotMotion::slopeTime(Position from, Position to) const
{
    const auto timeOf = [&](const std::vector<Run>& runs) {
        double time = runs.front().driveTime();
        for (int index = 1; index < sizeOf(runs); ++index)
            time += timeBetween(runs[index - 1], runs[index]) + runs[index].driveTime();
        return time;
    };
    return std::max(timeOf(runsBetween(from, to)), timeOf(runsBetween(to, from))) -
           distance(from, to) / m_speed;
}

Motion::Ends FlightMotion::endsOfSortie(bool isInTheAir) const
{
    const Vehicle& copter = vehicle();
    const double slowPart = std::min(copter.altitude, kFinalDescent);
    return {isInTheAir ? 0 : copter.altitude / copter.climbSpeed + copter.takeOffDelay,
            (copter.altitude - slowPart) / copter.descentSpeed + slowPart / copter.landingSpeed};
}

Trajectory AutopilotMotion::timed(const Trajectory& drives, double rechargeTime, bool isInTheAir) const
{
    Trajectory timed(drives.start());
    std::optional<Run> before;
    const auto stay = [&](Segment::Kind kind, double time) { timed.stay(kind, timed.ends() + time); };
    const auto stop = [&] {
        if (before)
            stay(Segment::Stop,
                 before->lostTime() / 2 + endsOfSortie(isInTheAir).stopping + climbTime(-before->lift));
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
        const std::vector<Run> runs = runsOf(segment);
        for (const Run& run : runs) {
            if (before)
                stay(Segment::Turn, timeBetween(*before, run));
            else
                stay(Segment::SetOut,
                     endsOfSortie(isInTheAir).settingOut + run.lostTime() / 2 + climbTime(run.lift));
            timed.drive(&run == &runs.back() ? segment.to : timed.end() + run.way,
                        timed.ends() + run.driveTime(), segment.toolIsOn, segment.heading);
            before = run;
        }
    }
    stop();
    return timed;
}

} // namespace canopy
