#pragma once

#include "planner/model/pose.h"

#include <cstdint>
#include <optional>
#include <utility>

namespace canopy {

/// One thing that a robot does. Only a drive moves it, in a straight line and at a constant speed.
struct Segment {
    enum Kind : std::uint8_t {
        Drive,
        /// With inertia, it includes the time lost in slowing down for the corner and speeding up again.
        Turn,
        Wait,
        Recharge,
        /// With inertia, a sortie begins with this: any take-off, and the time lost in gathering speed.
        SetOut,
        /// And it ends with this: the time lost in coming to rest, and any landing.
        Stop,
    };

    Kind kind = Wait;
    Position from;
    Position to;
    double begins = 0;
    double ends = 0;
    /// Of a drive: radians counter-clockwise from the frame's x axis, from −π to π.
    double heading = 0;
    /// Of a drive: false where the robot only crosses ground that need not be covered.
    bool toolIsOn = true;
    bool inReverse = false; ///< Of a drive.
    /// In metres above the ground, which changes at a constant rate. Both are 0 unless the plan `hasHeights`.
    double fromHeight = 0;
    double toHeight = 0;

    double duration() const { return ends - begins; }
    /// Of a drive: which way the robot faces, as `heading` says which way it moves.
    double facing() const { return inReverse ? Pose{from, heading}.turnedRound().heading : heading; }

    Position positionAt(double time) const
    {
        return time >= ends ? to : time <= begins ? from : between(from, to, (time - begins) / duration());
    }

    double heightAt(double time) const
    {
        return time >= ends     ? toHeight
               : time <= begins ? fromHeight
                                : std::lerp(fromHeight, toHeight, (time - begins) / duration());
    }

    bool operator==(const Segment&) const = default;
};

/// The size of the turn between two headings, from 0 to 2.
inline double quarterTurnsBetween(double heading, double next)
{
    const double quarters = std::abs(next - heading) / (std::numbers::pi / 2);
    return std::min(quarters, 4 - quarters);
}

/// All that one robot does, on a grid or on a site: segments without a gap in place or time, in the map's
/// frame. Before the first and after the last it stands still. Whatever comes after the search works on this.
class Trajectory {
public:
    explicit Trajectory(Position start = {}, double begins = 0, double height = 0)
        : m_start(start), m_begins(begins), m_startHeight(height)
    {
    }

    const std::vector<Segment>& segments() const { return m_segments; }
    Position start() const { return m_start; }
    Position end() const { return m_segments.empty() ? m_start : m_segments.back().to; }
    double begins() const { return m_begins; }
    double ends() const { return m_segments.empty() ? m_begins : m_segments.back().ends; }
    double startHeight() const { return m_startHeight; }
    double endHeight() const { return m_segments.empty() ? m_startHeight : m_segments.back().toHeight; }

    /// Continues with a drive to another place, which it reaches at a given time.
    void drive(Position to, double ends, bool toolIsOn = true);
    /// The same where the heading is known more exactly than the two places tell it.
    void drive(Position to, double ends, bool toolIsOn, double heading);
    /// The same with the heading, the tool and the gear of another drive.
    void driveLike(const Segment& other, Position to, double ends);
    /// Continues with anything but a drive, until a given time.
    void stay(Segment::Kind kind, double ends);
    /// Continues with what a segment does, from wherever this one ends, until a given time.
    void follow(Segment segment, double ends);
    /// Makes the last segment end at this height. Any that follow stay there.
    void climbTo(double height) { m_segments.back().toHeight = height; }
    /// Continues with a trajectory that begins where and when this one ends.
    void append(const Trajectory& later);

    /// The heading from which the next drive must turn. There is none at the start of a sortie, where it is
    /// free.
    std::optional<double> heading() const;

    Position positionAt(double time) const;
    /// The start, and the end of each drive.
    Polyline line() const;
    double length() const { return lengthOf(line()); }
    double quarterTurns() const;
    int count(Segment::Kind kind) const;
    double timeIn(Segment::Kind kind) const;

    /// What comes before a moment, and the rest. A recharge that is not complete by then belongs to the rest.
    std::pair<Trajectory, Trajectory> cutAt(double time) const;

    bool operator==(const Trajectory&) const = default;

private:
    Position m_start;
    double m_begins;
    double m_startHeight;
    std::vector<Segment> m_segments;
};

using Trajectories = std::vector<Trajectory>;

} // namespace canopy
