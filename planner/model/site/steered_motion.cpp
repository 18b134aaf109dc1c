#include "planner/model/site/steered_motion.h"

namespace canopy {

Trajectory SteeredMotion::inGear(const Trajectory& drives, std::optional<double> heading) const
{
    Trajectory geared(drives.start(), drives.begins());
    Position facing = heading ? unitVector(*heading * std::numbers::pi / 180) : Position();
    for (Segment segment : drives.segments()) {
        if (segment.kind != Segment::Drive) {
            geared.stay(segment.kind, segment.ends);
            continue;
        }
        segment.inReverse = dot(facing, unitVector(segment.heading)) < 0;
        facing = unitVector(segment.facing());
        geared.driveLike(segment, segment.to, segment.ends);
    }
    return geared;
}

double SteeredMotion::slownessOf(double length, bool inReverse) const
{
    return 100 / std::min(inReverse ? m_vehicle.reverseSpeed : 100,
                          length <= longestChord(m_vehicle) ? m_vehicle.curveSpeed : 100);
}

double SteeredMotion::weightOf(const Polyline& line, Position facing) const
{
    const SlowGround& ground = map()->site()->shapes.slowGround();
    double weight = 0;
    for (int i = 1; i < sizeOf(line); ++i) {
        const Position way = line[i] - line[i - 1];
        const bool inReverse = dot(facing, way) < 0;
        facing = (inReverse ? -1 : 1) * way;
        weight += slownessOf(distance({}, way), inReverse) * ground.weightOf(line[i - 1], line[i]);
    }
    return weight;
}

double SteeredMotion::turnsAlong(const Polyline& line, std::optional<Position> before,
                                 std::optional<Position> after) const
{
    int changes = 0;
    Position last = before.value_or(Position());
    for (int i = 1; i <= sizeOf(line); ++i) {
        const Position way = i < sizeOf(line) ? line[i] - line[i - 1] : after.value_or(Position());
        changes += dot(std::exchange(last, way), way) < 0 ? 1 : 0;
    }
    return changes;
}

double SteeredMotion::restTime(bool inReverse) const
{
    return m_vehicle.hasInertia() ? m_speed / slownessOf(kInfinity, inReverse) / m_vehicle.acceleration / 2
                                  : 0;
}

double SteeredMotion::gearChangeTime() const
{
    return restTime(false) + m_vehicle.gearChangeTime + restTime(true);
}

void SteeredMotion::addDrive(const Segment& drive, Trajectory& timed) const
{
    const double length = distance(drive.from, drive.to);
    const double pace = slownessOf(length, drive.inReverse) / m_speed;
    Position from = drive.from;
    double ends = timed.ends();
    for (const auto& [to, slowness] :
         map()->site()->shapes.slowGround().stretchesInFrame(drive.from, drive.to)) {
        ends += pace * slowness * distance(std::exchange(from, to), to);
        if (length > longestChord(m_vehicle) || to == drive.to)
            timed.driveLike(drive, to, ends);
    }
}

Trajectory SteeredMotion::timed(const Trajectory& drives, double rechargeTime, bool /*isInTheAir*/) const
{
    Trajectory timed(drives.start());
    const Segment* before = nullptr;
    const auto stay = [&](Segment::Kind kind, double time) {
        if (time > 0 || kind == Segment::Recharge)
            timed.stay(kind, timed.ends() + time);
    };
    const auto stop = [&] {
        if (before != nullptr)
            stay(Segment::Stop, restTime(std::exchange(before, nullptr)->inReverse));
    };
    for (const Segment& segment : drives.segments()) {
        if (segment.kind == Segment::Recharge) {
            stop();
            stay(Segment::Recharge, rechargeTime);
        }
        if (segment.kind != Segment::Drive)
            continue;
        if (before == nullptr)
            stay(Segment::SetOut, restTime(segment.inReverse));
        else if (before->inReverse != segment.inReverse)
            stay(Segment::Turn, gearChangeTime());
        addDrive(segment, timed);
        before = &segment;
    }
    stop();
    return timed;
}

} // namespace canopy
