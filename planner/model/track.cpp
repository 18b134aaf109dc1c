#include "planner/model/track.h"

#include "planner/model/sorties.h"

namespace canopy {
namespace {

/// Follows a track forwards in time.
class TrackCursor {
public:
    explicit TrackCursor(const Track& track) : m_track(track) {}

    /// When the piece that it is on ends.
    double nextTime() const { return m_next < m_track.size() ? m_track[m_next].time : kInfinity; }

    Position advanceTo(double time)
    {
        while (nextTime() <= time)
            ++m_next;
        if (m_next == 0 || m_next == m_track.size())
            return m_track[m_next == 0 ? 0 : m_next - 1].at;
        const TrackPoint& from = m_track[m_next - 1];
        const TrackPoint& to = m_track[m_next];
        return between(from.at, to.at, (time - from.time) / (to.time - from.time));
    }

private:
    const Track& m_track;
    std::size_t m_next = 0;
};

void addContacts(const std::vector<Track>& tracks, int robot, int other, double apart,
                 std::vector<Contact>& contacts)
{
    TrackCursor first(tracks[robot]);
    TrackCursor second(tracks[other]);
    double time = 0;
    Position at = first.advanceTo(time);
    Position gap = second.advanceTo(time) - at;
    if (dot(gap, gap) < apart * apart)
        contacts.push_back({at + 0.5 * gap, time, robot, other});
    // Between two such moments both move in straight lines, and so does the gap between them.
    while (std::min(first.nextTime(), second.nextTime()) < kInfinity) {
        const double nextTime = std::min(first.nextTime(), second.nextTime());
        const Position nextAt = first.advanceTo(nextTime);
        const Position nextGap = second.advanceTo(nextTime) - nextAt;
        const double share = nearestShare(gap, nextGap, {});
        const Position closest = between(gap, nextGap, share);
        if (dot(gap, gap) >= apart * apart && dot(closest, closest) < apart * apart)
            contacts.push_back(
                {between(at, nextAt, share) + 0.5 * closest, std::lerp(time, nextTime, share), robot, other});
        time = nextTime;
        at = nextAt;
        gap = nextGap;
    }
}

} // namespace

Track trackOf(const Trajectory& trajectory, bool isInTimetable)
{
    const std::vector<double> departures = isInTimetable ? departuresOf(trajectory) : std::vector<double>();
    Track track{{trajectory.start(), trajectory.begins(), lastDeparture(departures, trajectory.begins())}};
    for (const Segment& segment : trajectory.segments())
        track.push_back({segment.to, segment.ends, lastDeparture(departures, segment.ends)});
    return track;
}

std::vector<Stride> stridesOf(const Track& track, double longest)
{
    std::vector<Stride> strides{{track.front(), track.front()}};
    strides.back().from.time = -kInfinity;
    for (int index = 1; index < sizeOf(track); ++index) {
        const TrackPoint& from = track[index - 1];
        const TrackPoint& to = track[index];
        const int parts = 1 + static_cast<int>(distance(from.at, to.at) / longest);
        TrackPoint reached = from;
        for (int part = 1; part < parts; ++part) {
            const double share = static_cast<double>(part) / parts;
            const TrackPoint next{between(from.at, to.at, share), std::lerp(from.time, to.time, share),
                                  from.since};
            strides.push_back({std::exchange(reached, next), next});
        }
        strides.push_back({reached, to});
    }
    strides.push_back({track.back(), track.back()});
    strides.back().to.time = kInfinity;
    return strides;
}

std::vector<Contact> findContacts(const std::vector<Track>& tracks, double apart)
{
    std::vector<Box> boxes(tracks.size());
    for (int robot = 0; robot < sizeOf(tracks); ++robot)
        for (const TrackPoint& point : tracks[robot])
            boxes[robot].include(point.at);
    std::vector<Contact> contacts;
    for (int robot = 0; robot < sizeOf(tracks); ++robot)
        for (int other = robot + 1; other < sizeOf(tracks); ++other)
            if (boxes[robot].grown(apart).overlaps(boxes[other]))
                addContacts(tracks, robot, other, apart, contacts);
    return contacts;
}

} // namespace canopy
