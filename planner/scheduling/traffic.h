#pragma once

#include "planner/model/drift.h"

#include <span>
#include <unordered_map>

namespace canopy {

/// Where the robots that are already scheduled on a site will be, and when.
class Traffic {
public:
    struct Interval {
        double from;
        double until;
    };

    /// Robots' centres must stay `apart`, although they are not quite punctual.
    explicit Traffic(double apart, const Punctuality& punctuality = {})
        : m_apart(apart), m_punctuality(punctuality)
    {
    }

    const Punctuality& punctuality() const { return m_punctuality; }
    /// A robot stands at a point for a while.
    void park(int robot, Position at, double from, double until) { add({{{at, from}, {at, until}}, robot}); }
    /// A robot follows a track, and stands on its ends for ever before and after.
    void follow(int robot, const Track& track);
    /// Forgets a robot that has only been parked, at this point.
    void unpark(int robot, Position at);

    /// The spans in which another robot could be due at a point, the earliest first. Its clock was right at
    /// `since`.
    std::vector<Interval> safeIntervals(Position at, double since) const;
    /// Whether another robot could make this straight drive.
    bool isClear(const TrackPoint& from, const TrackPoint& to) const;
    /// The first time from `notBefore` on at which another robot could leave on some strides, and not wait on
    /// the way. Their times count from that departure. It may be infinite.
    double firstClearDeparture(std::span<const Stride> strides, double notBefore) const;
    /// Whether any robot ever comes near the point. It may say so of one that does not quite.
    bool isEverNear(Position at) const;

private:
    struct Piece : Stride {
        int robot;

        Position at(double time) const
        {
            return from.at == to.at ? from.at
                                    : between(from.at, to.at, (time - from.time) / (to.time - from.time));
        }
    };

    void add(const Piece& piece);
    /// The spans in which some robot may be too near a point. They may overlap.
    std::vector<Interval> blockedIntervals(Position at) const;
    /// Calls `visit(key)` for each square bucket that the box round two points touches, once it has grown by
    /// a margin.
    template <typename Visit>
    void forEachBucket(Position a, Position b, double margin, const Visit& visit) const;
    template <typename Visit>
    void forEachPieceNear(Position a, Position b, const Visit& visit) const;

    double m_apart;
    Punctuality m_punctuality;
    std::unordered_map<std::int64_t, std::vector<Piece>> m_buckets;
};

} // namespace canopy
