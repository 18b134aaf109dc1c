#pragma once

#include "planner/search/team/leg_traces.h"

namespace canopy {

/// Finds the legs of other robots that come near a place, by sorting their parts into square buckets.
class LegIndex {
public:
    struct Entry {
        LegPart part;
        LegName leg;
        int robot;
    };

    LegIndex(const Map& site, LegTraces& traces)
        : m_traces(traces), m_size(traces.longestPart() + traces.apart()),
          m_columns(3 + static_cast<int>(site.columns() * site.squareSize() / m_size)),
          m_rows(3 + static_cast<int>(site.rows() * site.squareSize() / m_size)),
          m_buckets(static_cast<std::size_t>(m_columns) * m_rows)
    {
    }

    void add(LegName leg, int robot)
    {
        for (const LegPart& part : m_traces.of(leg)) {
            Bucket& bucket = m_buckets[bucketOf(part)];
            bucket.onlyRobot = bucket.entries.empty() || bucket.onlyRobot == robot ? robot : kSeveral;
            bucket.entries.push_back({part, leg, robot});
        }
    }

    void remove(LegName leg)
    {
        for (const LegPart& part : m_traces.of(leg)) {
            Bucket& bucket = m_buckets[bucketOf(part)];
            std::erase_if(bucket.entries, [&](const Entry& entry) { return entry.leg == leg; });
            const auto differ = [](const Entry& a, const Entry& b) { return a.robot != b.robot; };
            if (!bucket.entries.empty() &&
                std::ranges::adjacent_find(bucket.entries, differ) == bucket.entries.end())
                bucket.onlyRobot = bucket.entries.front().robot;
        }
    }

    /// Calls `visit(entry)` for each part of another robot that is too near one of this robot's.
    template <typename Visit>
    void forEachNear(const LegPart& part, int robot, const Visit& visit) const
    {
        const int middle = bucketOf(part);
        for (const int row : {middle - m_columns, middle, middle + m_columns})
            for (int index = row - 1; index <= row + 1; ++index)
                if (m_buckets[index].onlyRobot != robot)
                    for (const Entry& entry : m_buckets[index].entries)
                        if (entry.robot != robot && part.isNear(entry.part, m_traces.apart()))
                            visit(entry);
    }

private:
    static constexpr int kSeveral = -1;

    struct Bucket {
        int onlyRobot = kSeveral;
        std::vector<Entry> entries;
    };

    /// The outermost buckets stay empty, so that each of the others has eight neighbours.
    int bucketOf(const LegPart& part) const
    {
        const auto along = [&](double metres, int count) {
            return std::clamp(1 + static_cast<int>(metres / m_size), 1, count - 2);
        };
        return along(part.middle().y, m_rows) * m_columns + along(part.middle().x, m_columns);
    }

    LegTraces& m_traces;
    double m_size;
    int m_columns;
    int m_rows;
    std::vector<Bucket> m_buckets;
};

} // namespace canopy
