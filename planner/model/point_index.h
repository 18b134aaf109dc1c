#pragma once

#include "planner/model/position.h"

#include <cstdint>
#include <unordered_map>

namespace canopy {

/// Finds the points near a place, by sorting them into square buckets.
class PointIndex {
public:
    PointIndex(std::vector<Position> points, double bucketSize)
        : m_points(std::move(points)), m_bucketSize(bucketSize)
    {
        for (int index = 0; index < sizeOf(m_points); ++index)
            m_buckets[keyOf(bucketOf(m_points[index].x), bucketOf(m_points[index].y))].push_back(index);
    }

    const std::vector<Position>& points() const { return m_points; }

    /// The points within a radius, as their distances and numbers, the nearest first.
    std::vector<std::pair<double, int>> within(Position centre, double radius) const
    {
        std::vector<std::pair<double, int>> found;
        const auto look = [&](const std::vector<int>& bucket) {
            for (const int index : bucket)
                if (const double apart = distance(centre, m_points[index]); apart <= radius)
                    found.emplace_back(apart, index);
        };
        // Between fields that lie far apart, nearly all buckets are empty.
        if (std::pow(2 * radius / m_bucketSize, 2) > static_cast<double>(m_buckets.size())) {
            for (const auto& bucket : m_buckets)
                look(bucket.second);
        } else {
            for (int y = bucketOf(centre.y - radius); y <= bucketOf(centre.y + radius); ++y)
                for (int x = bucketOf(centre.x - radius); x <= bucketOf(centre.x + radius); ++x)
                    if (const auto bucket = m_buckets.find(keyOf(x, y)); bucket != m_buckets.end())
                        look(bucket->second);
        }
        std::sort(found.begin(), found.end());
        return found;
    }

private:
    int bucketOf(double coordinate) const { return static_cast<int>(std::floor(coordinate / m_bucketSize)); }
    static std::int64_t keyOf(int x, int y) { return std::int64_t{y} * std::numeric_limits<int>::max() + x; }

    std::vector<Position> m_points;
    double m_bucketSize;
    std::unordered_map<std::int64_t, std::vector<int>> m_buckets;
};

} // namespace canopy
