#include "planner/model/track.h"

#include "planner/model/sorties.h"

namespace canopy {
namespace {

TrackPoint pointBetween(const TrackPoint& from, const TrackPoint& to, double share)
{
    return {between(from.at, to.at, share), std::lerp(from.time, to.time, share), from.since,
            std::lerp(from.height, to.height, share), from.isAway};
}

/// The shares of a span between which two robots are at about one height, from the difference at its ends.
/// The first is above the second if they never are.
std::pair<double, double> sharesAtOneHeight(double above, double nextAbove)
{
    const double limit = kSafeHeight * (1 - kStatedTolerance);
    if (above == nextAbove)
        return {0, std::abs(above) < limit ? 1 : -1};
    const double one = (limit - above) / (nextAbove - above);
    const double other = (-limit - above) / (nextAbove - above);
    return {std::max(0.0, std::min(one, other)), std::min(1.0, std::max(one, other))};
}

/// Follows a track forwards in time.
class TrackCursor {
public:
    explicit TrackCursor(const Track& track) : m_track(track) {}

    /// When the piece that it is on ends.
    double nextTime() const { return m_next < m_track.size() ? m_track[m_next].time : kInfinity; }

    TrackPoint advanceTo(double time)
    {
        while (nextTime() <= time)
            ++m_next;
        if (m_next == 0 || m_next == m_track.size())
            return m_track[m_next == 0 ? 0 : m_next - 1];
        const TrackPoint& from = m_track[m_next - 1];
        const TrackPoint& to = m_track[m_next];
        return pointBetween(from, to, (time - from.time) / (to.time - from.time));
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
    TrackPoint one = first.advanceTo(time);
    TrackPoint two = second.advanceTo(time);
    bool wereTouching = false;
    // Between two such moments both move in straight lines, and so does the gap between them.
    while (time < kInfinity) {
        const double nextTime = std::min(first.nextTime(), second.nextTime());
        const TrackPoint nextOne = nextTime < kInfinity ? first.advanceTo(nextTime) : one;
        const TrackPoint nextTwo = nextTime < kInfinity ? second.advanceTo(nextTime) : two;
        const auto gapAt = [&](double share) {
            return between(two.at - one.at, nextTwo.at - nextOne.at, share);
        };
        const auto touchAt = [&](double share) { return dot(gapAt(share), gapAt(share)) < apart * apart; };
        const auto [low, high] = sharesAtOneHeight(two.height - one.height, nextTwo.height - nextOne.height);
        const bool mayTouch = low <= high && !one.isAway && !two.isAway;
        const double share =
            touchAt(low) ? low : std::lerp(low, high, nearestShare(gapAt(low), gapAt(high), {}));
        if (mayTouch && !wereTouching && touchAt(share))
            contacts.push_back({between(one.at, nextOne.at, share) + 0.5 * gapAt(share),
                                nextTime < kInfinity ? std::lerp(time, nextTime, share) : time, robot,
                                other});
        wereTouching = mayTouch && high == 1 && touchAt(1);
        time = nextTime;
        one = nextOne;
        two = nextTwo;
    }
}

} // namespace

Track trackOf(const Trajectory& trajectory)
{
    Track track{{.at = trajectory.start(), .time = trajectory.begins(), .height = trajectory.startHeight()}};
    for (const Segment& segment : trajectory.segments())
        track.push_back({.at = segment.to, .time = segment.ends, .height = segment.toHeight});
    return track;
}

Track trackOf(const Trajectory& trajectory, const Map& map, int robot, bool isInTimetable)
{
    Track track = trackOf(trajectory);
    if (!isInTimetable)
        return track;
    const std::vector<double> departures = departuresOf(trajectory);
    const bool isCarried = map.usesHeights(isInTimetable) && map.sharesDock(robot);
    for (int index = 0; index < sizeOf(track); ++index) {
        TrackPoint& point = track[index];
        // However late a recharge ends, the robot stays only until its next departure.
        const bool isRecharged = index > 0 && trajectory.segments()[index - 1].kind == Segment::Recharge;
        point.since = isRecharged ? point.time : lastDeparture(departures, point.time);
        point.isAway = isCarried && point.at == map.dockOf(map.robots[robot]) && point.height == 0 &&
                       (index + 1 == sizeOf(track) || track[index + 1].height == 0);
    }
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
            const TrackPoint next = pointBetween(from, to, static_cast<double>(part) / parts);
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
