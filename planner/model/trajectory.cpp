#include "planner/model/trajectory.h"

#include <cassert>

namespace canopy {

void Trajectory::drive(Position to, double ends, bool toolIsOn)
{
    drive(to, ends, toolIsOn, std::atan2(to.y - end().y, to.x - end().x));
}

void Trajectory::drive(Position to, double ends, bool toolIsOn, double heading)
{
    follow({.kind = Segment::Drive,
            .from = end(),
            .to = to,
            .heading = heading,
            .toolIsOn = toolIsOn,
            .toHeight = endHeight()},
           ends);
}

void Trajectory::driveLike(const Segment& other, Position to, double ends)
{
    drive(to, ends, other.toolIsOn, other.heading);
    m_segments.back().inReverse = other.inReverse;
}

void Trajectory::stay(Segment::Kind kind, double ends)
{
    assert(kind != Segment::Drive);
    follow({.kind = kind, .from = end(), .to = end(), .toHeight = endHeight()}, ends);
}

void Trajectory::follow(Segment segment, double ends)
{
    segment.from = end();
    segment.fromHeight = endHeight();
    segment.begins = this->ends();
    segment.ends = ends;
    m_segments.push_back(segment);
}

void Trajectory::append(const Trajectory& later)
{
    assert(later.start() == end() && later.begins() == ends());
    m_segments.insert(m_segments.end(), later.m_segments.begin(), later.m_segments.end());
}

std::optional<double> Trajectory::heading() const
{
    for (auto segment = m_segments.rbegin();
         segment != m_segments.rend() && segment->kind != Segment::Recharge; ++segment)
        if (segment->kind == Segment::Drive)
            return segment->heading;
    return std::nullopt;
}

Position Trajectory::positionAt(double time) const
{
    const auto present = std::ranges::upper_bound(m_segments, time, {}, &Segment::ends);
    return present == m_segments.end() ? end() : present->positionAt(time);
}

Polyline Trajectory::line() const
{
    Polyline line{m_start};
    for (const Segment& segment : m_segments)
        if (segment.kind == Segment::Drive)
            line.push_back(segment.to);
    return line;
}

double Trajectory::quarterTurns() const
{
    double turns = 0;
    const Segment* previous = nullptr;
    for (const Segment& segment : m_segments) {
        if (segment.kind == Segment::Recharge)
            previous = nullptr;
        if (segment.kind != Segment::Drive)
            continue;
        turns += previous != nullptr ? quarterTurnsBetween(previous->facing(), segment.facing()) : 0;
        previous = &segment;
    }
    return turns;
}

int Trajectory::count(Segment::Kind kind) const
{
    return static_cast<int>(std::ranges::count(m_segments, kind, &Segment::kind));
}

double Trajectory::timeIn(Segment::Kind kind) const
{
    double time = 0;
    for (const Segment& segment : m_segments)
        time += segment.kind == kind ? segment.duration() : 0;
    return time;
}

std::pair<Trajectory, Trajectory> Trajectory::cutAt(double time) const
{
    const auto present = std::ranges::upper_bound(m_segments, time, {}, &Segment::ends);
    Trajectory before(m_start, m_begins, m_startHeight);
    before.m_segments.assign(m_segments.begin(), present);
    const double height = present == m_segments.end() ? endHeight() : present->heightAt(time);
    Trajectory rest(positionAt(time), time, height);
    rest.m_segments.assign(present, m_segments.end());
    if (present == m_segments.end())
        return {before, rest};
    if (Segment part = *present; part.kind == Segment::Drive && part.begins < time) {
        part.to = rest.start();
        part.ends = time;
        part.toHeight = height;
        before.m_segments.push_back(part);
    }
    rest.m_segments.front().from = rest.start();
    rest.m_segments.front().begins = time;
    rest.m_segments.front().fromHeight = height;
    return {before, rest};
}

} // namespace canopy
