#include "planner/scheduling/traffic.h"

namespace canopy {

template <typename Visit>
void Traffic::forEachBucket(Position a, Position b, double margin, const Visit& visit) const
{
    const auto bucketOf = [&](double coordinate) {
        return static_cast<std::int64_t>(std::floor(coordinate / (2 * m_apart)));
    };
    // Two buckets may share a key, which only costs time.
    constexpr std::uint64_t kRowFactor = 0x9e3779b97f4a7c15U;
    for (auto y = bucketOf(std::min(a.y, b.y) - margin); y <= bucketOf(std::max(a.y, b.y) + margin); ++y)
        for (auto x = bucketOf(std::min(a.x, b.x) - margin); x <= bucketOf(std::max(a.x, b.x) + margin); ++x)
            visit(static_cast<std::int64_t>(static_cast<std::uint64_t>(y) * kRowFactor +
                                            static_cast<std::uint64_t>(x)));
}

template <typename Visit>
void Traffic::forEachPieceNear(Position a, Position b, const Visit& visit) const
{
    forEachBucket(a, b, 0, [&](std::int64_t key) {
        if (const auto bucket = m_buckets.find(key); bucket != m_buckets.end())
            std::for_each(bucket->second.begin(), bucket->second.end(), visit);
    });
}

void Traffic::add(const Piece& piece)
{
    forEachBucket(piece.from.at, piece.to.at, m_apart,
                  [&](std::int64_t key) { m_buckets[key].push_back(piece); });
}

void Traffic::follow(int robot, const Track& track)
{
    // A long drive is cut up, so that each piece lies in few buckets.
    for (const Stride& stride : stridesOf(track, 2 * m_apart))
        add({stride, robot});
}

void Traffic::unpark(int robot, Position at)
{
    forEachBucket(at, at, m_apart, [&](std::int64_t key) {
        std::erase_if(m_buckets[key], [&](const Piece& piece) { return piece.robot == robot; });
    });
}

bool Traffic::isEverNear(Position at) const
{
    bool near = false;
    forEachPieceNear(at, at, [&](const Piece&) { near = true; });
    return near;
}

std::vector<Traffic::Interval> Traffic::blockedIntervals(Position at) const
{
    std::vector<Interval> blocked;
    forEachPieceNear(at, at, [&](const Piece& piece) {
        const Position way = piece.to.at - piece.from.at;
        const Position gap = at - piece.from.at;
        const double length = distance(piece.from.at, piece.to.at);
        if (length == 0) {
            if (dot(gap, gap) < m_apart * m_apart)
                blocked.push_back({m_punctuality.earliest(piece.from.time, piece.from.since),
                                   m_punctuality.latest(piece.to.time, piece.to.since)});
            return;
        }
        // The piece crosses the circle round the point along a chord.
        const double aside = cross(way, gap) / length;
        const double halfChord = std::sqrt(std::max(0.0, m_apart * m_apart - aside * aside));
        const double enters = std::max(0.0, (dot(way, gap) / length - halfChord) / length);
        const double leaves = std::min(1.0, (dot(way, gap) / length + halfChord) / length);
        if (enters < leaves)
            blocked.push_back(
                {m_punctuality.earliest(std::lerp(piece.from.time, piece.to.time, enters), piece.from.since),
                 m_punctuality.latest(std::lerp(piece.from.time, piece.to.time, leaves), piece.from.since)});
    });
    return blocked;
}

std::vector<Traffic::Interval> Traffic::safeIntervals(Position at, double since) const
{
    std::vector<Interval> blocked = blockedIntervals(at);
    std::sort(blocked.begin(), blocked.end(),
              [](const Interval& a, const Interval& b) { return a.from < b.from; });
    std::vector<Interval> safe;
    double from = -kInfinity;
    for (const Interval& interval : blocked) {
        if (const double until = m_punctuality.dueUntil(interval.from, since); from < until)
            safe.push_back({from, until});
        from = std::max(from, m_punctuality.dueFrom(interval.until, since));
    }
    if (from < kInfinity)
        safe.push_back({from, kInfinity});
    return safe;
}

double Traffic::firstClearDeparture(std::span<const Stride> strides, double notBefore) const
{
    std::vector<Interval> forbidden;
    for (const Stride& own : strides) {
        forEachPieceNear(own.from.at, own.to.at, [&](const Piece& piece) {
            if (comeNear(own, piece, m_apart))
                forbidden.push_back({m_punctuality.earliest(piece.from.time, piece.from.since) -
                                         m_punctuality.latest(own.to.time, 0),
                                     m_punctuality.latest(piece.to.time, piece.to.since) -
                                         m_punctuality.earliest(own.from.time, 0)});
        });
    }
    std::ranges::sort(forbidden, {}, &Interval::from);
    for (const auto [from, until] : forbidden)
        if (from <= notBefore && notBefore <= until)
            notBefore = std::floor(until) + 1;
    return notBefore;
}

bool Traffic::isClear(const TrackPoint& from, const TrackPoint& to) const
{
    const Piece drive{{from, to}, -1};
    bool clear = true;
    forEachPieceNear(from.at, to.at, [&](const Piece& piece) {
        if (!m_punctuality.isExact()) {
            clear = clear && !mayMeet(drive, piece, m_apart, m_punctuality);
            return;
        }
        const double first = std::max(from.time, piece.from.time);
        const double last = std::min(to.time, piece.to.time);
        clear =
            clear && (first >= last || !clearlyLess(distanceToSegment({}, piece.at(first) - drive.at(first),
                                                                      piece.at(last) - drive.at(last)),
                                                    m_apart));
    });
    return clear;
}

} // namespace canopy
