#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// How many of the laps and lanes so far pass over each sample of a floor.
class SweepCount {
public:
    explicit SweepCount(const Floor& floor) : m_floor(floor), m_counts(floor.sampleCount()) {}

    const Floor& floor() const { return m_floor; }
    /// Whether a sample is coverable and not yet swept. It may be −1, for none.
    bool isLeft(int sample) const
    {
        return sample >= 0 && m_counts[sample] == 0 && m_floor.kind(sample) == FloorKind::Coverable;
    }

    /// Of the coverable floor, from 0 to 1.
    double shareLeft() const
    {
        int left = 0;
        for (int sample = 0; sample < sizeOf(m_counts); ++sample)
            left += isLeft(sample) ? 1 : 0;
        return left > 0 ? left * m_floor.sampleArea() / m_floor.area(FloorKind::Coverable) : 0;
    }

    void add(const Polyline& line)
    {
        for (int i = 1; i < sizeOf(line); ++i)
            m_floor.forEachSampleUnder(line[i - 1], line[i], [&](int sample) { ++m_counts[sample]; });
    }

    /// Takes a line out again, and returns the area that only it swept.
    double remove(const Polyline& line)
    {
        int lost = 0;
        for (int i = 1; i < sizeOf(line); ++i) {
            m_floor.forEachSampleUnder(line[i - 1], line[i], [&](int sample) {
                --m_counts[sample];
                lost += isLeft(sample) ? 1 : 0;
            });
        }
        return lost * m_floor.sampleArea();
    }

private:
    const Floor& m_floor;
    std::vector<std::uint16_t> m_counts;
};

} // namespace canopy
